package io.swipeline.lifecycle.webhooks;

public enum SubscriptionStatus {
    ACTIVE,
    /** Its events are kept, and sent once it is active again. */
    PAUSED,
    /** It gets no more events, as after its receiver answered 410. */
    ENDED
}
