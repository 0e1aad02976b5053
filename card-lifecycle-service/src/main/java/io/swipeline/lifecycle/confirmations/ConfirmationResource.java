package io.swipeline.lifecycle.confirmations;

import static java.util.Objects.requireNonNull;

import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.problems.BodyProblems;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.enterprise.inject.Instance;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/confirmations")
public class ConfirmationResource {

    private static final Map<Purpose, String> TOKEN_SUMMARIES = Map.of(
            Purpose.CARD_DETAILS,
            "Show your card's details",
            Purpose.PIN_CHANGE,
            "Set your card's PIN",
            Purpose.MOBILE_NUMBER_CHANGE,
            "Change your mobile number");

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Challenges challenges;
    private final Map<Purpose, Consequence> consequences;

    public record NewConfirmation(
            @Nullable CustomerId customerId,
            @NotNull Purpose purpose,
            @NotNull Method method,
            @Nullable String deviceId,
            @Nullable KeyPurpose keyPurpose) {}

    /** The {@code code} of an SMS, or a wallet's or a device's {@code signature} in hexadecimal. */
    public record Proof(@Nullable String code, @Nullable String signature) {}

    /** It has a token if its purpose yields one. */
    public record Confirmed(
            String id,
            Purpose purpose,
            @Nullable String confirmationToken,
            @Nullable Instant tokenExpiresAt) {}

    ConfirmationResource(
            Database database,
            Idempotency idempotency,
            Caller caller,
            Challenges challenges,
            Instance<Consequence> consequences) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.challenges = challenges;
        this.consequences = consequences.stream().collect(Collectors.toMap(Consequence::purpose, one -> one));
    }

    @POST
    @ResponseStatus(201)
    @Scoped(Scope.CONFIRMATIONS_WRITE)
    @Operation(operationId = "startConfirmation", summary = "Ask a customer for a proof that yields a token")
    public Confirmation start(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewConfirmation request) {
        CustomerId customer = caller.actingFor(request.customerId());
        String summary = Optional.ofNullable(TOKEN_SUMMARIES.get(request.purpose()))
                .orElseThrow(
                        Problem.invalidField(
                                        "purpose",
                                        BodyProblems.mustBeOneOf(new TreeSet<>(TOKEN_SUMMARIES.keySet()).toArray()))
                                ::exception);
        return challenges.deliver(idempotency.once(
                key,
                "POST /v1/confirmations",
                request,
                Subject.class,
                tx -> challenges.open(
                        tx,
                        Customers.lockNamed(tx, customer),
                        new Challenges.Matter(request.purpose(), "", summary),
                        new Means(request.method(), request.deviceId(), keyFor(request)))));
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.CONFIRMATIONS_READ)
    @Operation(operationId = "getConfirmation", summary = "Read a confirmation")
    public Confirmation get(@RestPath String id) {
        return database.call(tx -> visible(tx, id)).view(Instant.now());
    }

    /** It takes no idempotency key, because a second answer would be a replay. */
    @POST
    @Path("/{id}/proof")
    @Scoped(Scope.CONFIRMATIONS_WRITE)
    @Operation(operationId = "proveConfirmation", summary = "Give a confirmation's code or signature")
    public Confirmed prove(@RestPath String id, @NotNull Proof request) {
        Challenge asked = database.call(tx -> visible(tx, id));
        String field = asked.method() == Method.SMS ? "code" : "signature";
        String proof = asked.method() == Method.SMS
                ? Optional.ofNullable(request.code()).orElseThrow(Problem.invalidField(field, "is required")::exception)
                : Hex.digits(field, request.signature());
        // The attempt is counted before it is judged, so that simultaneous guesses get no more than their three.
        Challenge challenge =
                database.call(tx -> whilePending(tx, asked, "attempts_left = attempts_left - 1", "attempts_left > 0"));
        if (judge(challenge, proof)) {
            return database.call(tx -> confirm(tx, challenge));
        }
        database.run(tx -> tx.run(
                "UPDATE challenges SET status = 'failed' WHERE id = ? AND status = 'pending' AND ? = 0",
                challenge.id(),
                challenge.attemptsLeft()));
        throw Problem.of(
                        403,
                        "wrong_proof",
                        "The %s is wrong. Attempts left: %d".formatted(field, challenge.attemptsLeft()),
                        field)
                .exception();
    }

    /** What changes a credential takes the key that is behind a fingerprint, a face or a passcode. */
    private static @Nullable KeyPurpose keyFor(NewConfirmation request) {
        if (request.purpose() == Purpose.CARD_DETAILS) {
            return request.keyPurpose();
        } else if (request.keyPurpose() == KeyPurpose.UNRESTRICTED) {
            throw Problem.invalidField("keyPurpose", "must be restricted for this purpose")
                    .exception();
        }
        return KeyPurpose.RESTRICTED;
    }

    /** A chain that cannot be asked costs the customer no attempt. */
    private boolean judge(Challenge challenge, String proof) {
        try {
            return challenges.isMetBy(challenge, proof);
        } catch (UncheckedIOException e) {
            database.run(tx ->
                    tx.run("UPDATE challenges SET attempts_left = attempts_left + 1 WHERE id = ?", challenge.id()));
            throw e;
        }
    }

    private Confirmed confirm(Tx tx, Challenge challenge) {
        Customers.lock(tx, challenge.customerId());
        whilePending(tx, challenge, "status = 'confirmed'", "true");
        if (TOKEN_SUMMARIES.containsKey(challenge.purpose())) {
            Instant expiresAt = Times.now().plus(Tokens.LIFETIME);
            return new Confirmed(
                    challenge.id(), challenge.purpose(), Tokens.issue(tx, challenge, expiresAt), expiresAt);
        }
        requireNonNull(consequences.get(challenge.purpose())).follow(tx, challenge.customerId(), challenge.subject());
        return new Confirmed(challenge.id(), challenge.purpose(), null, null);
    }

    private static Challenge whilePending(Tx tx, Challenge challenge, String assignment, String condition) {
        Instant now = Times.now();
        return tx.find(
                        Challenge.class,
                        "UPDATE challenges SET %s WHERE id = ? AND status = 'pending' AND expires_at > ? AND %s RETURNING *"
                                .formatted(assignment, condition),
                        challenge.id(),
                        now)
                .orElseThrow(() -> {
                    Confirmation.Status status = Challenges.find(tx, challenge.id())
                            .orElseThrow()
                            .view(now)
                            .status();
                    return Problem.wrongStatus(
                                    "confirmation",
                                    status == Confirmation.Status.PENDING ? Confirmation.Status.FAILED : status,
                                    "it takes no proof")
                            .exception();
                });
    }

    private Challenge visible(Tx tx, String id) {
        return Challenges.find(tx, Params.id("id", id, "cnf"))
                .filter(challenge -> caller.sees(challenge.customerId()))
                .orElseThrow(Problem.notFound("confirmation")::exception);
    }
}
