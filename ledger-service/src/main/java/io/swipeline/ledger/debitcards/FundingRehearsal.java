package io.swipeline.ledger.debitcards;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.FundingRequested;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.messaging.Rehearsal;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.TransactionId;
import jakarta.inject.Singleton;
import java.util.List;

/** Funds a made-up swipe in a database transaction that is rolled back. */
@Singleton
class FundingRehearsal implements Rehearsal {
    private final Database database;
    private final FundingSubscriber fundings;
    private final Publisher publisher;

    FundingRehearsal(Database database, FundingSubscriber fundings, Publisher publisher) {
        this.database = database;
        this.fundings = fundings;
        this.publisher = publisher;
    }

    @Override
    public void rehearse() {
        CashAccount account = new CashAccount(
                AccountId.next(),
                CustomerId.next(),
                null,
                CashAccountChanged.Kind.CURRENT,
                Money.USD,
                "Nobody",
                null,
                CashAccountChanged.Status.ACTIVE,
                false,
                false,
                1,
                new CashAccount.Funds(0, 0, 0),
                1,
                Times.now(),
                null);
        FundingRequested request = new FundingRequested(
                MovementId.next(), TransactionId.next(), account.id(), MovementKind.DRAW, 1, 1, true, false, null);
        database.rehearse(tx -> {
            tx.insert("accounts", List.of(account));
            fundings.fund(tx, List.of((FundingRequested) Rehearsal.throughTheWire(request)));
        });
        publisher.prepare(Topic.MOVEMENT_RESULTS);
    }
}
