package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.TransactionId;

/**
 * A card transaction as it now is. Of two events about one transaction, the higher {@code version} is the newer.
 *
 * @param refundedCents refunds and chargebacks, less those taken back
 * @param targetCents what the cardholder should have paid: captured - refunded + hold
 * @param movedCents what has been drawn, less what has been returned, fees aside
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
        long version)
        implements TransactionMessage {}
