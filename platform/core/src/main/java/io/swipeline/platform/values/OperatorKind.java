package io.swipeline.platform.values;

/** The contract that cardholders opt in to. */
public enum OperatorKind {
    /** Swipeline's own CardOperator. */
    CARD,
    /** Sprinter's ExclusiveOperator. */
    EXCLUSIVE
}
