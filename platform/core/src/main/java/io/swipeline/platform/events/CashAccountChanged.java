package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import org.jspecify.annotations.Nullable;

/** A cash account as it now is, its balance aside. The higher {@code version} is the newer. */
public record CashAccountChanged(
        AccountId accountId,
        CustomerId customerId,
        @Nullable BusinessId businessId,
        Kind kind,
        String currency,
        Status status,
        boolean debitsBlocked,
        boolean creditsBlocked,
        long version)
        implements AccountMessage {

    public enum Kind {
        CURRENT,
        /** Money comes only from its holder, and goes only back to them. */
        RESTRICTED,
        /** A business's credit, which its staff's cards share. Its {@code customerId} is only its first authorized person. */
        CREDIT
    }

    public enum Status {
        ACTIVE,
        /** Its closure is under way. Nothing can be paid in or out, and its cards are blocked. */
        CLOSING,
        CLOSED
    }
}
