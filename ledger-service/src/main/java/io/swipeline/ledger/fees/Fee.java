package io.swipeline.ledger.fees;

import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@code reference} is the program's own, and {@code bookingId} is what it is a fee on. */
public record Fee(
        String id,
        AccountId accountId,
        FeeType type,
        long amountCents,
        String currency,
        long refundedCents,
        @Nullable String reference,
        @Nullable String bookingId,
        @Nullable String description,
        Instant createdAt)
        implements Owned {
    static final Shelf<Fee> SHELF = new Shelf<>(Fee.class, "fees", "fee", "fee");
}
