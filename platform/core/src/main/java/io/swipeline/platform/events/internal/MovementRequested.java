package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.TransactionMessage;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a draw or a return. A movement that failed is asked for again under the same id, with a higher attempt.
 *
 * @param expiresAt set only on a draw that is pointless once the issuer has stopped waiting
 */
public record MovementRequested(
        MovementId movementId,
        TransactionId transactionId,
        AccountId accountId,
        MovementKind kind,
        int attempt,
        WalletAddress wallet,
        Usdc amountUnits,
        Usdc feeUnits,
        @Nullable Instant expiresAt)
        implements TransactionMessage {}
