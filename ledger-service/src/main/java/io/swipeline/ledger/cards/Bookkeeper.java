package io.swipeline.ledger.cards;

import io.swipeline.ledger.books.Journal;
import io.swipeline.ledger.reconciliation.Claims;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.events.EntryPosted;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.TransactionChanged;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

@Singleton
class Bookkeeper implements Subscriber {
    private final Database database;
    private final WalletAddress hub;
    private final WalletAddress drawSource;

    Bookkeeper(Database database, ChainSettings chain) {
        this.hub = chain.hub();
        this.drawSource = chain.lender();
        this.database = database;
    }

    @Override
    public String name() {
        return "cards";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.SETTLEMENTS, Topic.DRAWS);
    }

    @Override
    public void handle(List<Received> batch) {
        database.run(tx -> {
            Instant now = Times.now();
            List<Received> fresh = Inbox.admit(
                    tx,
                    batch.stream()
                            .filter(one -> !(one.message() instanceof TransactionChanged event
                                    && event.paidBy(Funder.ACCOUNT)))
                            .map(Bookkeeper::byWhatItSays)
                            .toList());
            List<EntryPosted> entries = follow(tx, Received.only(TransactionChanged.class, fresh), now);
            for (MovementChanged movement : Received.only(MovementChanged.class, fresh)) {
                MovementEntries.of(movement, now).ifPresent(entries::add);
                claim(tx, movement);
            }
            Journal.append(tx, entries);
        });
    }

    /** No swipe waits for the books, and the program's own accounts are written once a batch. */
    @Override
    public Instant nextBatchAt(Instant began, Instant ended) {
        return began.plusMillis(250);
    }

    private void claim(Tx tx, MovementChanged movement) {
        MovementChanged.Receipt receipt = movement.receipt();
        if (receipt != null && !movement.kind().isForPurchase()) {
            Claims.add(
                    tx,
                    receipt.txHash(),
                    movement.kind().addsDebt() ? drawSource : hub,
                    receipt.transferredUnits(),
                    movement.status() == MovementChanged.Status.UNDONE ? -1 : 1);
        }
    }

    /** After a restore from a backup, chain-executor reports a movement again, in a new event. */
    private static Received byWhatItSays(Received received) {
        if (received.message() instanceof MovementChanged movement && movement.receipt() != null) {
            String id = movement.movementId() + "/" + movement.revision() + "/" + movement.status() + "/"
                    + movement.receipt().txHash();
            return new Received(id, movement);
        }
        return received;
    }

    private static List<EntryPosted> follow(Tx tx, List<TransactionChanged> events, Instant now) {
        Map<TransactionId, BookedTransaction> booked = new HashMap<>();
        List<TransactionId> ids =
                events.stream().map(TransactionChanged::transactionId).toList();
        tx.list(
                        BookedTransaction.class,
                        "SELECT * FROM card_transactions WHERE id = ANY (?) ORDER BY id FOR UPDATE",
                        ids)
                .forEach(row -> booked.put(row.id(), row));
        Set<TransactionId> known = Set.copyOf(booked.keySet());

        List<EntryPosted> entries = new ArrayList<>();
        for (TransactionChanged event : events) {
            BookedTransaction before =
                    booked.computeIfAbsent(event.transactionId(), id -> BookedTransaction.blank(event, now));
            if (event.version() > before.version()) {
                before.entryUpTo(event, now).ifPresent(entries::add);
                booked.put(event.transactionId(), BookedTransaction.of(event, now));
            }
        }
        // A plain insert, so that two replicas that both think a transaction new cannot both book it from zero.
        tx.insert(
                "card_transactions",
                booked.values().stream()
                        .filter(row -> !known.contains(row.id()))
                        .toList());
        tx.save(
                "card_transactions",
                "id",
                booked.values().stream().filter(row -> known.contains(row.id())).toList());
        return entries;
    }
}
