package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.TransactionMessage;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Asks ledger-service to set money aside for a card transaction, or to let it go. One that failed is asked for again
 * under the same id, with a higher attempt.
 *
 * @param asked whether any of it is for a request that can still be declined. What we were only told of is never refused.
 * @param onlyFromPositive whether a spending limit allows it only if the balance stays at zero or above
 */
public record FundingRequested(
        MovementId movementId,
        TransactionId transactionId,
        AccountId accountId,
        MovementKind kind,
        int attempt,
        long amountCents,
        boolean asked,
        boolean onlyFromPositive,
        @Nullable Instant expiresAt)
        implements TransactionMessage {

    /** The answer takes the shape of the chain's, in which a cent is 10,000 units, and has no hash. */
    public MovementReported answer(@Nullable MovementFailure failure) {
        Usdc amount = Usdc.ofCents(amountCents);
        return new MovementReported(new MovementChanged(
                movementId,
                transactionId,
                accountId,
                kind,
                failure == null ? MovementChanged.Status.CONFIRMED : MovementChanged.Status.FAILED,
                attempt,
                attempt,
                amount,
                Usdc.ZERO,
                failure == null ? new MovementChanged.Receipt("", 0, amount, Usdc.ZERO) : null,
                failure));
    }
}
