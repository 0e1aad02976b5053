package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;

/** A sensitive action that waits for its customer's word. Of two events, the higher {@code version} is the newer. */
public record ChangeRequestChanged(
        String changeRequestId,
        CustomerId customerId,
        AccountId accountId,
        String action,
        Status status,
        Instant expiresAt,
        long version)
        implements AccountMessage {

    public enum Status {
        CONFIRMATION_REQUIRED,
        /** It is about to run. */
        CONFIRMED,
        COMPLETED,
        /** It was confirmed, but could no longer be done. */
        FAILED,
        DECLINED,
        EXPIRED
    }
}
