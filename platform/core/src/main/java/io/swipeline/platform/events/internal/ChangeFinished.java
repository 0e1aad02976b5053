package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.problems.Problem;
import org.jspecify.annotations.Nullable;

/** A confirmed change was done, or has a {@code problem} that says why not. */
public record ChangeFinished(String id, @Nullable Problem problem) implements Message {

    @Override
    public String partitionKey() {
        return id;
    }
}
