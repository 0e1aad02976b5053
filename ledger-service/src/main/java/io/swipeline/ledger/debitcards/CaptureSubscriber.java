package io.swipeline.ledger.debitcards;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.TransactionChanged;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.TransactionId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Books captures and refunds. The issuer has the last word, so nothing here can be refused. */
@Singleton
class CaptureSubscriber implements Subscriber {
    private final Database database;
    private final Tills tills;

    CaptureSubscriber(Database database, Tills tills) {
        this.database = database;
        this.tills = tills;
    }

    @Override
    public String name() {
        return "debit-cards";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.SETTLEMENTS);
    }

    @Override
    public void handle(List<Received> batch) {
        List<TransactionChanged> events = Received.only(TransactionChanged.class, batch).stream()
                .filter(event -> event.paidBy(Funder.ACCOUNT))
                .toList();
        if (!events.isEmpty()) {
            database.run(tx -> {
                Tills.Lock lock = Tills.Lock.on(
                        tx, events.stream().map(TransactionChanged::accountId).toList());
                Supplier<Map<TransactionId, Tab>> tabs = Tab.ask(tx, events);
                tills.run(lock, till -> book(till, events, tabs.get()));
            });
        }
    }

    @Override
    public Instant nextBatchAt(Instant began, Instant ended) {
        return began.plusMillis(250);
    }

    private static void book(Till till, List<TransactionChanged> events, Map<TransactionId, Tab> tabs) {
        List<Tab> stored = List.copyOf(tabs.values());
        for (TransactionChanged event : events) {
            Tab tab = tabs.getOrDefault(event.transactionId(), Tab.blank(event));
            if (event.version() > tab.version()) {
                Tab next = tab.become(tab.following(event), till);
                till.book(
                        tab.accountId(),
                        tab.bookedCents() - next.bookedCents(),
                        LedgerAccounts.ISSUER_CLEARING,
                        new Booking.Cause(
                                BookingType.CARD_TRANSACTION,
                                tab.id().value(),
                                event.merchant().name(),
                                null,
                                event.merchant().city()));
                tabs.put(tab.id(), next);
            }
        }
        till.tx().write("card_tabs", stored, tabs.values());
    }
}
