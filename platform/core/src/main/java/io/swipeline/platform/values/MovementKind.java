package io.swipeline.platform.values;

public enum MovementKind {
    /** From the cardholder's credit line to the settlement address. */
    DRAW,
    /** From the treasury to the cardholder: against their debt first, the rest to their wallet. */
    RETURN
}
