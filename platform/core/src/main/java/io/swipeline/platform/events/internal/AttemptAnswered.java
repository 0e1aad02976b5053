package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;

public record AttemptAnswered(String attemptId, Attempt.ReplyAddress replyTo, Verdict verdict) implements Message {

    @Override
    public String partitionKey() {
        return replyTo.replica();
    }

    @Override
    public String subject() {
        return attemptId;
    }
}
