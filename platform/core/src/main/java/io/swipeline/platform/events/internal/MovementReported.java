package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.MovementChanged;

/** The private twin of a public event, which may go ahead of the relay because a swipe is waiting for it. */
public record MovementReported(MovementChanged change) implements Message {

    @Override
    public String partitionKey() {
        return change.partitionKey();
    }

    @Override
    public String subject() {
        return change.subject();
    }
}
