package io.swipeline.credit.controls;

import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;

/** A request that a control in shadow mode would have declined, and that nothing else did. */
public record ShadowDecline(
        String id,
        String controlId,
        CardId cardId,
        TransactionId transactionId,
        long amountCents,
        String message,
        Instant createdAt) {}
