package io.swipeline.platform.events;

/** Why a movement did not happen. */
public enum MovementFailure {
    INSUFFICIENT_CREDIT,
    /** The borrower has not opted in to our operator, or has revoked it. */
    NOT_OPERATOR,
    RECEIVER_NOT_LISTED,
    /** The wallet's policy does not allow it. */
    POLICY_REFUSED,
    /** A repayment found too little in the wallet, or too small an allowance. */
    WALLET_SHORT,
    NOTHING_OWED,
    /** This and the next two are a cash account's. */
    INSUFFICIENT_FUNDS,
    ACCOUNT_BLOCKED,
    BALANCE_NOT_POSITIVE,
    EXPIRED,
    HUB_PAUSED,
    BLOCK_BORROW_LIMIT,
    TREASURY_SHORT,
    /** A revert that we cannot name. */
    REVERTED;

    /** Whether only the cardholder can remove the cause. Any other failure is ours, or the hub's. */
    public boolean isCardholders() {
        return this == INSUFFICIENT_CREDIT
                || this == NOT_OPERATOR
                || this == RECEIVER_NOT_LISTED
                || this == POLICY_REFUSED;
    }
}
