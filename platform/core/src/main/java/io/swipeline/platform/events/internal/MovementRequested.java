package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.TransactionMessage;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Permit;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a movement. One that failed is asked for again under the same id, with a higher attempt.
 *
 * @param transactionId a card transaction's on a draw or a return, and otherwise the movement's own
 * @param feeDeducted whether the hub takes its fee from what it sends, so that the fee must be drawn as well
 * @param expiresAt set only on a draw that is pointless once nobody is waiting for it
 * @param receiver set on a prefund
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
        boolean feeDeducted,
        @Nullable Instant expiresAt,
        @Nullable WalletAddress receiver,
        @Nullable Permit permit)
        implements TransactionMessage {

    /** What to ask the hub for, so that the amount arrives. */
    public Usdc toDraw() {
        return feeDeducted ? amountUnits.plus(feeUnits) : amountUnits;
    }

    public WalletAddress receiverOr(WalletAddress usual) {
        return receiver == null ? usual : receiver;
    }
}
