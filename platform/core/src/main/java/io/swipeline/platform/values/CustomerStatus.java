package io.swipeline.platform.values;

public enum CustomerStatus {
    ACTIVE,
    /** None of their cards can spend, and they get no new card and no card's secrets. */
    SUSPENDED
}
