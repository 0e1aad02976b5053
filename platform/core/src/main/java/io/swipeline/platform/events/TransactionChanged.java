package io.swipeline.platform.events;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.TransactionId;
import org.jspecify.annotations.Nullable;

/**
 * A card transaction as it now is. Of two events about one transaction, the higher {@code version} is the newer.
 *
 * @param refundedCents refunds and chargebacks, less those taken back
 * @param targetCents what the cardholder should have paid: captured - refunded + hold
 * @param movedCents what has been drawn, less what has been returned, fees aside; the target, if the funder is a deposit
 */
public record TransactionChanged(
        TransactionId transactionId,
        AccountId accountId,
        CardId cardId,
        TransactionStatus status,
        String currency,
        Merchant merchant,
        long holdCents,
        long capturedCents,
        long refundedCents,
        long targetCents,
        long movedCents,
        long shortfallCents,
        @Nullable Funder funder,
        long version)
        implements TransactionMessage {

    /** An event that names no funder is of a credit line. */
    public boolean paidBy(Funder candidate) {
        return requireNonNullElse(funder, Funder.CREDIT_LINE) == candidate;
    }
}
