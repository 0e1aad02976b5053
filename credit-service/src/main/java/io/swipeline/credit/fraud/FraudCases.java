package io.swipeline.credit.fraud;

import io.swipeline.credit.accounts.Accounts;
import io.swipeline.credit.accounts.Card;
import io.swipeline.credit.purchases.Transaction;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.FraudCaseChanged;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Opens and closes cases, under their accounts' locks. As an errand, it times one out. */
@Singleton
public class FraudCases implements Errand {

    private static final String KIND = "fraud-case-timeout";

    private final Database database;
    private final FraudSettings settings;

    FraudCases(Database database, FraudSettings settings) {
        this.database = database;
        this.settings = settings;
    }

    public Supplier<List<FraudRule>> askForRules(Tx tx) {
        return tx.ask(FraudRule.class, "SELECT * FROM fraud_rules ORDER BY id");
    }

    /** Call with the cards' accounts locked. */
    public Watch watch(Tx tx, List<FraudRule> rules, Collection<Card> cards, Instant now) {
        return new Watch(tx, rules, cards.stream().map(Card::id).toList(), settings, now);
    }

    /** Does nothing if the card has a case pending or has just been cleared, or the transaction has had one. */
    public void open(Tx tx, Card card, Transaction suspect, long cents, List<String> ruleIds) {
        Instant now = Times.now();
        FraudCase opened = new FraudCase(
                Id.next("frd"),
                card.customerId(),
                card.accountId(),
                card.id(),
                suspect.id(),
                FraudCaseChanged.Status.PENDING,
                ruleIds,
                cents,
                suspect.currency(),
                suspect.merchant(),
                now,
                now.plus(settings.caseTimeout()),
                null);
        if (!tx.exists(
                        "SELECT FROM fraud_cases WHERE card_id = ? AND status = 'cleared' AND closed_at > ?",
                        card.id(),
                        now.minus(settings.rest()))
                && tx.insertNew("fraud_cases", List.of(opened)) == 1) {
            tx.publish(opened.event());
            Errands.schedule(tx, KIND, opened.id(), opened.expiresAt());
        }
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String id) {
        return database.call(tx -> {
            FraudCase found = find(tx, id).orElseThrow();
            if (Instant.now().isBefore(found.expiresAt())) {
                return Optional.of(found.expiresAt());
            }
            close(tx, found, FraudCaseChanged.Status.EXPIRED);
            return DONE;
        });
    }

    static Optional<FraudCase> find(Tx tx, String id) {
        return tx.find(FraudCase.class, "SELECT * FROM fraud_cases WHERE id = ?", id);
    }

    /** Returns the case as it then is, which for one that was not pending is as it was. */
    static FraudCase close(Tx tx, FraudCase open, FraudCaseChanged.Status status) {
        Accounts.lock(tx, List.of(open.accountId()));
        Optional<FraudCase> closed = tx.find(
                FraudCase.class,
                "UPDATE fraud_cases SET status = ?, closed_at = ? WHERE id = ? AND status = 'pending' RETURNING *",
                status,
                Times.now(),
                open.id());
        closed.ifPresent(one -> tx.publish(one.event()));
        if (closed.isPresent() && status == FraudCaseChanged.Status.CONFIRMED) {
            // The card's owner blocks it on this event. Until its word comes back, our copy stands in.
            tx.run("UPDATE cards SET status = 'blocked' WHERE id = ? AND status = 'active'", open.cardId());
        }
        return closed.or(() -> find(tx, open.id())).orElseThrow();
    }
}
