package io.swipeline.ledger.debitcards;

import io.swipeline.ledger.accounts.Reservation;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.platform.events.TransactionChanged;
import io.swipeline.platform.events.TransactionMessage;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One card transaction on its account. Fundings and the transaction's events come in any order, so each side is kept
 * as a total, and what is funded and not yet booked is the reservation.
 *
 * @param bookedCents captured less refunded, as of {@code version}
 */
record Tab(
        TransactionId id,
        AccountId accountId,
        @Nullable CardId cardId,
        long fundedCents,
        long bookedCents,
        long targetCents,
        long version,
        Instant changedAt) {

    /** Locked by their accounts. One that we have not heard of is blank. */
    static Supplier<Map<TransactionId, Tab>> ask(Tx tx, List<? extends TransactionMessage> about) {
        Supplier<List<Tab>> found = tx.ask(
                Tab.class,
                "SELECT * FROM card_tabs WHERE id = ANY (?)",
                about.stream().map(TransactionMessage::transactionId).toList());
        return () -> found.get().stream().collect(Collectors.toMap(Tab::id, tab -> tab));
    }

    static Tab blank(TransactionMessage about) {
        return new Tab(about.transactionId(), about.accountId(), null, 0, 0, 0, 0, Instant.EPOCH);
    }

    Tab funded(long moreCents) {
        return new Tab(id, accountId, cardId, fundedCents + moreCents, bookedCents, targetCents, version, Times.now());
    }

    Tab following(TransactionChanged event) {
        return new Tab(
                id,
                accountId,
                event.cardId(),
                fundedCents,
                event.capturedCents() - event.refundedCents(),
                event.targetCents(),
                event.version(),
                Times.now());
    }

    /** Moves the reservation from this tab's to that one's, and returns that one. */
    Tab become(Tab next, Till till) {
        till.reserve(
                accountId, Reservation.Purpose.CARD_TRANSACTION, id.value(), reservedCents(), next.reservedCents());
        return next;
    }

    private long reservedCents() {
        return Math.max(0, fundedCents - bookedCents);
    }
}
