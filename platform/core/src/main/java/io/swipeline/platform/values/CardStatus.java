package io.swipeline.platform.values;

/** Only an active card can spend. */
public enum CardStatus {
    /** Ordered, and not yet made by its issuer. */
    PROCESSING,
    /** A physical card that has not been activated. */
    INACTIVE,
    /** It cannot be activated until the admin key allows it. */
    ACTIVATION_BLOCKED,
    ACTIVE,
    LOCKED,
    /** A lock that only the admin key can lift, or the issuer if it is the issuer's. */
    BLOCKED,
    LOST,
    STOLEN,
    NEVER_RECEIVED,
    COUNTERFEIT,
    FRAUD,
    /** Its successor was activated. */
    REPLACED,
    CLOSED,
    /** Closed by the admin key, or at the issuer. */
    TERMINATED,
    /** The issuer would not make it. */
    REFUSED;

    /** Whether the card can never spend again. */
    public boolean hasEnded() {
        return switch (this) {
            case PROCESSING, INACTIVE, ACTIVATION_BLOCKED, ACTIVE, LOCKED, BLOCKED -> false;
            default -> true;
        };
    }
}
