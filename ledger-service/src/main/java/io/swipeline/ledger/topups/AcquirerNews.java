package io.swipeline.ledger.topups;

import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.TopUpChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.AcquirerNotice;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Has a top-up looked at when the acquirer speaks of it. As an errand, it clears those in a payout. */
@Singleton
class AcquirerNews implements Subscriber, Errand {
    private final Database database;
    private final Tills tills;
    private final Acquirer acquirer;

    AcquirerNews(Database database, Tills tills, Acquirer acquirer) {
        this.database = database;
        this.tills = tills;
        this.acquirer = acquirer;
    }

    @Override
    public String name() {
        return "acquirer";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.ACQUIRER_NOTICES);
    }

    @Override
    public void handle(List<Received> batch) {
        for (AcquirerNotice notice : Received.only(AcquirerNotice.class, batch)) {
            database.run(tx -> {
                if (notice.kind() == AcquirerNotice.Kind.PAYOUT) {
                    Errands.schedule(tx, kind(), notice.id());
                } else {
                    ofIntent(tx, notice.id()).forEach(topUp -> Errands.schedule(tx, TopUpErrand.KIND, topUp.id()));
                }
            });
        }
    }

    @Override
    public String kind() {
        return "acquirer-payout";
    }

    @Override
    public Optional<Instant> run(String payoutId) {
        boolean all = true;
        for (Acquirer.Settled settled : acquirer.payout(payoutId)) {
            for (TopUp found : database.call(tx -> ofIntent(tx, settled.intentId()))) {
                all &= tills.with(TopUp.SHELF, found.id(), (till, topUp) -> clear(till, topUp, settled.feeCents()));
            }
        }
        return all ? DONE : Optional.of(Times.now().plusSeconds(5));
    }

    /** Returns false if it has yet to be credited. */
    private static boolean clear(Till till, TopUp topUp, long feeCents) {
        if (topUp.status() != TopUpChanged.Status.EXECUTED) {
            Errands.schedule(till.tx(), TopUpErrand.KIND, topUp.id());
            return false;
        } else if (!topUp.cleared()) {
            till.post(
                    topUp.accountId(),
                    LedgerAccounts.Purpose.ACQUIRER_PAYOUT,
                    topUp.id(),
                    LedgerAccounts.ACQUIRER_PAID,
                    LedgerAccounts.ACQUIRER_RECEIVABLE,
                    topUp.amountCents() - feeCents,
                    topUp.currency());
            till.post(
                    topUp.accountId(),
                    LedgerAccounts.Purpose.ACQUIRER_FEE,
                    topUp.id(),
                    LedgerAccounts.ACQUIRER_FEES,
                    LedgerAccounts.ACQUIRER_RECEIVABLE,
                    feeCents,
                    topUp.currency());
            topUp.change(till.tx(), "cleared = true");
        }
        return true;
    }

    private static List<TopUp> ofIntent(Tx tx, String intentId) {
        return TopUp.SHELF.where(tx, "payment_intent_id = ?", intentId);
    }
}
