package io.swipeline.executor.contracts;

import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.Usdc;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/** What one transaction did with one movement. */
public sealed interface Result {

    /** The amount and the fee are those that really moved, which an earlier attempt may have set. */
    record Done(Usdc amount, Usdc fee, MovementChanged.Receipt receipt) implements Result {

        /** A hub that unexpectedly delivers less than was drawn has added no fee to the debt. */
        static Done draw(MovementRequested asked, Usdc drawn, Usdc delivered, TransactionReceipt receipt) {
            if (asked.feeDeducted()) {
                // What an earlier attempt drew is principal as far as whole cents of it arrived.
                Usdc amount = drawn.equals(asked.toDraw()) ? asked.amountUnits() : Usdc.ofCents(delivered.wholeCents());
                return new Done(amount, drawn.minus(amount), receiptOf(receipt, delivered, Usdc.ZERO));
            }
            long feeBps = asked.feeUnits().units()
                    * Usdc.UNITS_PER_CENT
                    / asked.amountUnits().units();
            Usdc fee = drawn.exceeds(delivered) ? Usdc.ZERO : Usdc.feeOnCents(drawn.wholeCents(), (int) feeBps);
            return new Done(drawn, fee, receiptOf(receipt, delivered, Usdc.ZERO));
        }

        static MovementChanged.Receipt receiptOf(TransactionReceipt receipt, Usdc transferred, Usdc paidOut) {
            return new MovementChanged.Receipt(
                    receipt.getTransactionHash(), receipt.getBlockNumber().longValueExact(), transferred, paidOut);
        }
    }

    record Failed(MovementFailure failure) implements Result {}

    /** An earlier transaction, in that block, had already done it. */
    record AlreadyDone(long blockNumber) implements Result {}
}
