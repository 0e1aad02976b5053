package io.swipeline.lifecycle.confirmations;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.Startup;
import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.sms.Sms;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.outbox.Pruner;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Opens challenges, within limits that keep codes from being guessed and phones from being flooded. */
@Startup
@Singleton
public class Challenges {

    private static final int MAX_AN_HOUR = 60;
    private static final int MAX_CODES_AN_HOUR = 5;
    private static final int MAX_CODES_A_DAY_TO_A_NUMBER = 20;

    private final Database database;
    private final Vault vault;
    private final Sms sms;
    private final Map<Method, Prover> provers;

    /** {@code summary} is a sentence, without its full stop, that tells the customer what they are confirming. */
    public record Matter(Purpose purpose, String subject, String summary) {}

    Challenges(Database database, Vault vault, Sms sms, Instance<Prover> provers, Pruner pruner) {
        this.database = database;
        this.vault = vault;
        this.sms = sms;
        this.provers = provers.stream().collect(Collectors.toMap(Prover::method, prover -> prover));
        pruner.keep("challenges", Duration.ofDays(90));
    }

    /** Call with the customer locked, and {@link #deliver} after the commit. */
    public Subject open(Tx tx, Customer customer, Matter matter, Means means) {
        String source = prover(means.method()).source(tx, customer, means);
        return open(tx, customer, matter, means.method(), source, means.method() == Method.SMS ? source : null);
    }

    /** For a number or a key that the customer does not have yet. */
    public Subject open(Tx tx, Customer customer, Matter matter, Method method, String source, @Nullable String smsTo) {
        Instant now = Times.now();
        limit(
                tx.count(
                        "SELECT FROM challenges WHERE customer_id = ? AND created_at > now() - interval '1 hour'",
                        customer.id()),
                MAX_AN_HOUR,
                "confirmations an hour");
        if (smsTo != null) {
            makeWayForCode(tx, customer.id(), matter, smsTo, now);
        }
        Challenge challenge = new Challenge(
                Id.next("cnf"),
                customer.id(),
                method,
                matter.purpose(),
                matter.subject(),
                matter.summary(),
                source,
                smsTo,
                smsTo == null ? null : vault.seal(Randoms.digits(Challenge.CODE_LENGTH)),
                Confirmation.Status.PENDING,
                Challenge.ATTEMPTS,
                now,
                now.plus(Challenge.LIFETIME));
        tx.insert("challenges", List.of(challenge));
        return new Subject(challenge.id());
    }

    /** Sends the challenge's code, if it has one that has not been sent. */
    public Confirmation deliver(Subject opened) {
        database.call(tx -> tx.find(
                        Challenge.class,
                        "UPDATE challenges SET sent = true WHERE id = ? AND sms_to IS NOT NULL AND NOT sent RETURNING *",
                        opened.id()))
                .ifPresent(this::send);
        return database.call(tx -> find(tx, opened.id())).orElseThrow().view(Instant.now());
    }

    public static void endCodes(Tx tx, CustomerId customer) {
        tx.run(
                "UPDATE challenges SET status = 'expired' WHERE customer_id = ? AND sms_to IS NOT NULL AND status = 'pending'",
                customer);
    }

    static Optional<Challenge> find(Tx tx, String id) {
        return tx.find(Challenge.class, "SELECT * FROM challenges WHERE id = ?", id);
    }

    boolean isMetBy(Challenge challenge, String proof) {
        return prover(challenge.method())
                .accepts(
                        challenge.source(),
                        challenge.code() == null ? challenge.message() : vault.open(challenge.code()),
                        proof);
    }

    private Prover prover(Method method) {
        return requireNonNull(provers.get(method));
    }

    private void makeWayForCode(Tx tx, CustomerId customer, Matter matter, String number, Instant now) {
        sms.checkConfigured();
        for (Challenge earlier : tx.list(
                Challenge.class,
                "UPDATE challenges SET status = 'expired' WHERE customer_id = ? AND purpose = ? AND sms_to IS NOT NULL AND status = 'pending' RETURNING *",
                customer,
                matter.purpose())) {
            Instant resendAt = earlier.createdAt().plus(Challenge.RESEND_DELAY);
            if (now.isBefore(resendAt)) {
                throw Problem.of(429, "resend_too_soon", "A code has just been sent; ask for another from " + resendAt)
                        .exception();
            }
        }
        limit(
                tx.count(
                        "SELECT FROM challenges WHERE customer_id = ? AND sms_to IS NOT NULL AND created_at > now() - interval '1 hour'",
                        customer),
                MAX_CODES_AN_HOUR,
                "codes an hour");
        // Anyone can ask to verify a number, so those codes do not count against the ones that its owner needs.
        limit(
                tx.count(
                        "SELECT FROM challenges WHERE sms_to = ? AND created_at > now() - interval '1 day' AND (purpose = ?) = ?",
                        number,
                        Purpose.MOBILE_NUMBER_VERIFICATION,
                        matter.purpose() == Purpose.MOBILE_NUMBER_VERIFICATION),
                MAX_CODES_A_DAY_TO_A_NUMBER,
                "codes a day to one number");
    }

    private void send(Challenge challenge) {
        try {
            sms.send(
                    requireNonNull(challenge.smsTo()),
                    "%s is your code. Tell it to no one. %s."
                            .formatted(vault.open(requireNonNull(challenge.code())), challenge.summary()));
        } catch (ProblemException e) {
            database.run(tx -> tx.run(
                    "UPDATE challenges SET status = 'failed' WHERE id = ? AND status = 'pending'", challenge.id()));
            throw e;
        }
    }

    private static void limit(long used, int max, String what) {
        if (used >= max) {
            throw Problem.of(429, "rate_limited", "The limit is " + max + " " + what + "; try again later")
                    .exception();
        }
    }
}
