package io.swipeline.platform.events;

public enum BookingType {
    /** A capture, or a refund. */
    CARD_TRANSACTION,
    TOP_UP,
    PAY_IN,
    SEPA_CREDIT_TRANSFER,
    /** A transfer that the bank rejected, or that came back. */
    SEPA_RETURN,
    DIRECT_DEBIT,
    FEE,
    FEE_REFUND,
    /** An execution of a transfer request. */
    INTERNAL_TRANSFER,
    SEIZURE,
    INTEREST,
    /** A bill's direct debit. */
    COLLECTION,
    COLLECTION_RETURN,
    /** By the admin key, against what the bank booked that fitted nothing. */
    CORRECTION
}
