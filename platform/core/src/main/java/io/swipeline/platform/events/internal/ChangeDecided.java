package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;

/** The customer confirmed a change, or declined it, or let it expire. */
public record ChangeDecided(ChangeRequested request, boolean confirmed) implements Message {

    @Override
    public String partitionKey() {
        return request.id();
    }
}
