package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;

/** A suspect purchase was put to its cardholder, or they answered, or did not in time. */
public record FraudCaseChanged(
        String fraudCaseId,
        AccountId accountId,
        CustomerId customerId,
        CardId cardId,
        TransactionId transactionId,
        Status status,
        long amountCents,
        String currency,
        Merchant merchant,
        Instant expiresAt)
        implements TransactionMessage {

    /** A case leaves {@code PENDING} once, and never changes again. */
    public enum Status {
        PENDING,
        /** It was fraud, and the card is blocked. */
        CONFIRMED,
        CLEARED,
        EXPIRED
    }
}
