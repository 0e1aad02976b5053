package io.swipeline.platform.values;

/** What pays for a card transaction. */
public enum Funder {
    CREDIT_LINE,
    /** What was put at the issuer beforehand. */
    DEPOSIT,
    /** A cash account. */
    ACCOUNT
}
