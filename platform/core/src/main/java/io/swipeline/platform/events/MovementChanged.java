package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import org.jspecify.annotations.Nullable;

/**
 * What the chain did with a movement. Of two events about one movement, the higher {@code revision} is the
 * newer.
 *
 * @param transactionId a card transaction's on a draw or a return, and otherwise the movement's own
 * @param amountUnits the principal
 * @param feeUnits on a draw, the fee added to the debt; on a return, the fee given back on top of the principal
 * @param receipt what moved: set when confirmed, and when undone, to say what no longer has
 */
public record MovementChanged(
        MovementId movementId,
        TransactionId transactionId,
        AccountId accountId,
        MovementKind kind,
        Status status,
        int attempt,
        int revision,
        Usdc amountUnits,
        Usdc feeUnits,
        @Nullable Receipt receipt,
        @Nullable MovementFailure failure)
        implements TransactionMessage {

    public enum Status {
        CONFIRMED,
        /** This attempt did nothing. */
        FAILED,
        /** A reorg took back a confirmed movement. Another event follows with its new outcome. */
        UNDONE
    }

    /**
     * What the transaction's logs show.
     *
     * @param transferredUnits the USDC that reached its receiver, or that left the treasury or the wallet
     * @param paidOutUnits the part of a return that exceeded the debt and went to the cardholder's wallet
     */
    public record Receipt(String txHash, long blockNumber, Usdc transferredUnits, Usdc paidOutUnits) {}
}
