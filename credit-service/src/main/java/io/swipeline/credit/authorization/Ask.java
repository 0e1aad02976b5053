package io.swipeline.credit.authorization;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.internal.Attempt;
import io.swipeline.platform.events.internal.AttemptAbandoned;
import io.swipeline.platform.events.internal.AuthorizationAsked;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import java.time.Instant;

/** One attempt at a request, and whether the gateway has given it up. */
record Ask(Attempt attempt, AuthorizationRequest request, boolean abandoned) {

    static Ask of(Message message) {
        if (message instanceof AttemptAbandoned given) {
            return new Ask(given.attempt(), given.request(), true);
        }
        AuthorizationAsked asked = (AuthorizationAsked) message;
        return new Ask(asked.attempt(), asked.request(), false);
    }

    boolean isWaiting(Instant now) {
        return !abandoned && attempt.deadline().isAfter(now);
    }
}
