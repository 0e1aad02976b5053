package io.swipeline.credit.creditlines;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Accounts;
import io.swipeline.credit.controls.CardControls;
import io.swipeline.platform.events.BusinessChanged;
import io.swipeline.platform.events.CardChanged;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.CustomerChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Inbox;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Copies customers, cash accounts and cards from their events, and reads a new account's line ahead of its first swipe. */
@Singleton
class CardholderSubscriber implements Subscriber {
    private final Database database;
    private final CreditLines lines;

    CardholderSubscriber(Database database, CreditLines lines) {
        this.database = database;
        this.lines = lines;
    }

    @Override
    public String name() {
        return "cardholders";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.CUSTOMERS, Topic.CARDS, Topic.ACCOUNTS);
    }

    @Override
    public void handle(List<Received> batch) {
        List<Account> opened = database.call(tx -> {
            List<Received> fresh = Inbox.admit(
                    tx,
                    batch.stream()
                            .filter(one -> one.message() instanceof CustomerChanged
                                    || one.message() instanceof BusinessChanged
                                    || one.message() instanceof CardChanged)
                            .toList());
            Accounts.copyCashAccounts(tx, Received.only(CashAccountChanged.class, batch));
            List<Account> accounts = Accounts.copyCustomers(tx, Received.only(CustomerChanged.class, fresh));
            Accounts.copyBusinesses(tx, Received.only(BusinessChanged.class, fresh));
            CardControls.copyCards(tx, Received.only(CardChanged.class, fresh));
            return accounts;
        });
        opened.forEach(lines::refreshInBackground);
    }
}
