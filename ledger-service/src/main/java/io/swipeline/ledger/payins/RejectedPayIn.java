package io.swipeline.ledger.payins;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.platform.events.PayInRejected;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@code returnTransferId} is null if the bank named no sender to return it to, so that it waits in suspense. */
public record RejectedPayIn(
        String id,
        AccountId accountId,
        long amountCents,
        String senderName,
        @Nullable Iban senderIban,
        @Nullable String description,
        PayInRejected.Reason reason,
        @Nullable String returnTransferId,
        Instant rejectedAt)
        implements Owned {
    static final Shelf<RejectedPayIn> SHELF = new Shelf<>(RejectedPayIn.class, "rejected_pay_ins", "pin", "pay-in");
}
