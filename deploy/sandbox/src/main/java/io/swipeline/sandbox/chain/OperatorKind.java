package io.swipeline.sandbox.chain;

/** The contract that cardholders opt in to. */
public enum OperatorKind {
    /** Swipeline's own. */
    CARD,
    /** The stand-in for Sprinter's. */
    EXCLUSIVE
}
