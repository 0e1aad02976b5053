package io.swipeline.platform.events;

/** Whether a wallet lets Swipeline draw for its cards. */
public enum OperatorStatus {
    /** It has not been read yet. */
    UNKNOWN,
    NOT_OPTED_IN,
    RECEIVER_NOT_LISTED,
    ACTIVE,
    /** Purchases that were made can still be drawn. New ones are declined. */
    REVOKING,
    REVOKED
}
