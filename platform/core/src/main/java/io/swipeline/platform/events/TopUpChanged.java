package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import org.jspecify.annotations.Nullable;

/** A top-up's status changed, or a payment for it failed, or its money was settled. The higher {@code version} is the newer. */
public record TopUpChanged(
        String topUpId,
        AccountId accountId,
        Status status,
        long amountCents,
        String currency,
        @Nullable String reason,
        boolean cleared,
        long version)
        implements AccountMessage {

    public enum Status {
        /** It waits for the customer to pay. */
        ACCEPTED,
        /** The card's issuer has agreed, and the money is being taken. */
        CONFIRMED,
        EXECUTED,
        /** The account could not take it, and the card was not charged. */
        DECLINED,
        CANCELED
    }
}
