package io.swipeline.platform.values;

public enum CardStatus {
    ACTIVE,
    LOCKED,
    CLOSED
}
