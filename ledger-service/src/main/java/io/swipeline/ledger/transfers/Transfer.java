package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.Owned;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.TransferChanged;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A SEPA credit transfer.
 *
 * @param orderId the batch, the standing order or whatever else it is part of
 * @param executeOn set on a timed order
 * @param runAt the run that it is reserved for
 * @param settled whether the bank has booked it
 * @param reason why it did not go through: one of our codes, or the bank's
 */
public record Transfer(
        String id,
        AccountId accountId,
        Kind kind,
        TransferChanged.Status status,
        Payment payment,
        @Nullable String orderId,
        @Nullable LocalDate executeOn,
        @Nullable Instant runAt,
        @Nullable String bankFileId,
        boolean settled,
        @Nullable String reason,
        long version,
        Instant createdAt)
        implements Owned {

    public enum Kind {
        ORDER,
        /** To a reference account. */
        PAYOUT,
        /** What is left in an account that is being closed. */
        FINAL_PAYOUT,
        SEIZURE,
        /** A pay-in that is sent back. It was never in the account. */
        RETURN
    }

    public long cents() {
        return payment.amountCents();
    }

    Booking.Cause cause(BookingType type) {
        return new Booking.Cause(type, id, payment.recipientName(), payment.recipientIban(), payment.description());
    }

    TransferChanged event() {
        return new TransferChanged(id, accountId, status, cents(), reason, version);
    }
}
