package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.platform.events.BillChanged;
import io.swipeline.platform.events.BillChanged.Status;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The bookings after {@code afterBooking} up to {@code lastBooking}. Interest is booked when a bill is made, so it goes by its reference instead.
 *
 * @param collectOn when its direct debit goes to the bank; null if none is to
 * @param fallenDue whether that day has come, for the first time
 */
public record Bill(
        String id,
        AccountId accountId,
        int number,
        Kind kind,
        Status status,
        LocalDate fromDate,
        LocalDate toDate,
        Repayment repayment,
        Sums sums,
        LocalDate dueDate,
        @Nullable LocalDate collectOn,
        boolean fallenDue,
        long afterBooking,
        long lastBooking,
        long version,
        Instant createdAt)
        implements Owned {

    public static final Shelf<Bill> SHELF = new Shelf<>(Bill.class, "bills", "bil", "bill");

    public enum Kind {
        MONTHLY,
        /** All of it is due. Another follows if a purchase comes in late. */
        FINAL
    }

    /** A balance is below zero for a debt. {@code arrearsCents} is the part of what is due that was due before. */
    record Sums(
            long openingBalanceCents, long closingBalanceCents, long interestCents, long arrearsCents, long dueCents) {}

    Bill moveTo(Tx tx, Status next) {
        return next == status
                ? this
                : SHELF.update(tx, id, "status = ?, version = version + 1", next)
                        .published(tx);
    }

    /** As it is once the next one has been made. */
    Bill superseded(boolean paid) {
        Status next = paid ? Status.PAID : Status.CARRIED_FORWARD;
        return new Bill(
                id,
                accountId,
                number,
                kind,
                next,
                fromDate,
                toDate,
                repayment,
                sums,
                dueDate,
                null,
                fallenDue,
                afterBooking,
                lastBooking,
                next == status ? version : version + 1,
                createdAt);
    }

    Bill published(Tx tx) {
        tx.publish(new BillChanged(id, accountId, status, sums.dueCents(), dueDate, version));
        return this;
    }
}
