package io.swipeline.platform.events;

/** Why a draw or a return did not happen. */
public enum MovementFailure {
    INSUFFICIENT_CREDIT,
    /** The borrower has not opted in to our operator, or has revoked it. */
    NOT_OPERATOR,
    RECEIVER_NOT_LISTED,
    EXPIRED,
    HUB_PAUSED,
    BLOCK_BORROW_LIMIT,
    TREASURY_SHORT,
    /** A revert that we cannot name. */
    REVERTED;

    /** Whether only the cardholder can remove the cause. Any other failure is ours, or the hub's. */
    public boolean isCardholders() {
        return this == INSUFFICIENT_CREDIT || this == NOT_OPERATOR || this == RECEIVER_NOT_LISTED;
    }
}
