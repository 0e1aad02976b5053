package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Owned;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** {@code made} is how many transfers it has made, declined ones included. */
public record StandingOrder(
        String id,
        AccountId accountId,
        Status status,
        Payment payment,
        Recurrence recurrence,
        long made,
        @Nullable LocalDate nextDate,
        Instant createdAt)
        implements Owned {

    public enum Status {
        CONFIRMATION_REQUIRED,
        ACTIVE,
        ENDED,
        CANCELED
    }
}
