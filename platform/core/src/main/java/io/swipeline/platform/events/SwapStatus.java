package io.swipeline.platform.events;

public enum SwapStatus {
    WAITING,
    PROCESSING,
    FINISHED,
    FAILED,
    REFUNDED
}
