package io.swipeline.executor.contracts;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.events.MovementFailure;
import java.util.Map;

/** Names the cause of a revert. One that we do not know is never blamed on the cardholder. */
final class Reverts {
    private static final Map<String, MovementFailure> BY_SELECTOR = Map.of(
            Abi.selector("HealthFactorTooLow()"),
            MovementFailure.INSUFFICIENT_CREDIT,
            Abi.selector("NotOperator()"),
            MovementFailure.NOT_OPERATOR,
            Abi.selector("ReceiverNotListed()"),
            MovementFailure.RECEIVER_NOT_LISTED,
            Abi.selector("DrawExpired()"),
            MovementFailure.EXPIRED,
            Abi.selector("EnforcedPause()"),
            MovementFailure.HUB_PAUSED,
            Abi.selector("BlockBorrowLimitExceeded()"),
            MovementFailure.BLOCK_BORROW_LIMIT,
            Abi.selector("PolicyRefused()"),
            MovementFailure.POLICY_REFUSED,
            Abi.selector("WalletShort()"),
            MovementFailure.WALLET_SHORT,
            Abi.selector("NothingOwed()"),
            MovementFailure.NOTHING_OWED,
            Abi.selector("PayerShort()"),
            MovementFailure.TREASURY_SHORT);

    private Reverts() {}

    static Result.Failed decode(String revertData) {
        return new Result.Failed(BY_SELECTOR.entrySet().stream()
                .filter(known -> revertData.startsWith(known.getKey()))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(MovementFailure.REVERTED));
    }
}
