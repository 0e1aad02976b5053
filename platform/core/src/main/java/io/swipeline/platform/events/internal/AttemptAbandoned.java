package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;

/** The gateway declined by itself. It repeats the request, which may never have arrived. */
public record AttemptAbandoned(Attempt attempt, AuthorizationRequest request) implements Message {

    @Override
    public String partitionKey() {
        return request.card().key();
    }

    @Override
    public String subject() {
        return attempt.id();
    }
}
