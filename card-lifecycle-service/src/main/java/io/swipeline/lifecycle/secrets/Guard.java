package io.swipeline.lifecycle.secrets;

import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.lifecycle.issuing.Issuers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one way to a card's secrets: it checks the customer, the card and the proof, and writes the audit record. */
@Singleton
class Guard {

    private final Database database;
    private final Issuers issuers;
    private final Caller caller;

    /** Uses up whatever proves a request, or throws a problem. Returns what the audit record names. */
    interface Proof {
        String spend(Tx tx, Card card);
    }

    /** Each secret is null unless it was asked for. */
    record Revealed(
            Card card,
            @Nullable String number,
            @Nullable String cvc,
            @Nullable String pin) {

        @Override
        public String toString() {
            return card.id().value();
        }
    }

    Guard(Database database, Issuers issuers, Caller caller) {
        this.database = database;
        this.issuers = issuers;
        this.caller = caller;
    }

    /** By default the number and the CVC. */
    static Set<Secret> wanted(@Nullable List<Secret> include) {
        return include == null ? EnumSet.of(Secret.NUMBER, Secret.CVC) : EnumSet.copyOf(include);
    }

    /** The proof is spent only once the issuer has answered, so that an outage does not cost the customer theirs. */
    Revealed reveal(String id, SecretAccess.Kind kind, Set<Secret> secrets, Proof proof) {
        database.rehearse(tx -> admit(tx, id, kind, secrets, proof));
        Card card = database.call(tx -> Cards.visible(tx, caller, id));
        CardIssuer issuer = issuers.get(card.issuer());
        Optional<CardIssuer.Numbers> numbers =
                secrets.equals(Set.of(Secret.PIN)) ? Optional.empty() : Optional.of(issuer.numbers(card.idAtIssuer()));
        String pin = secrets.contains(Secret.PIN)
                ? issuer.pin(card.idAtIssuer())
                        .orElseThrow(Problem.of(409, "pin_not_set", "The card has no PIN yet", "include")::exception)
                : null;
        database.run(tx -> admit(tx, id, kind, secrets, proof));
        return new Revealed(
                card,
                numbers.filter(any -> secrets.contains(Secret.NUMBER))
                        .map(CardIssuer.Numbers::pan)
                        .orElse(null),
                numbers.filter(any -> secrets.contains(Secret.CVC))
                        .map(CardIssuer.Numbers::cvc)
                        .orElse(null),
                pin);
    }

    /** The proof is spent first, because a call whose answer is lost may still have changed the PIN. */
    void setPin(String id, Proof proof, Supplier<String> decrypt) {
        // Before anything is decrypted, so that nobody without a proof learns whether a JWE is good.
        database.rehearse(tx -> admit(tx, id, SecretAccess.Kind.PIN_CHANGE, Set.of(Secret.PIN), proof));
        String pin = decrypt.get();
        Card card = database.call(tx -> admit(tx, id, SecretAccess.Kind.PIN_CHANGE, Set.of(Secret.PIN), proof));
        issuers.get(card.issuer()).setPin(card.idAtIssuer(), pin);
    }

    private Card admit(Tx tx, String id, SecretAccess.Kind kind, Set<Secret> secrets, Proof proof) {
        Card card = Cards.lock(tx, Cards.visible(tx, caller, id));
        issuers.get(card.issuer());
        Customers.get(tx, card.customerId()).checkActiveAndApproved();
        card.checkIn(Set.of(CardStatus.ACTIVE), "its secrets are closed");
        if (secrets.contains(Secret.PIN)) {
            card.checkPhysical("has a PIN");
        }
        tx.insert(
                "secret_accesses",
                List.of(new SecretAccess(
                        Id.next("acc"),
                        card.id(),
                        kind,
                        List.copyOf(secrets),
                        caller.name(),
                        proof.spend(tx, card),
                        Times.now())));
        return card;
    }
}
