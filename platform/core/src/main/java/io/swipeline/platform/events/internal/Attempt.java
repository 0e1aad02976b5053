package io.swipeline.platform.events.internal;

import java.time.Instant;

/** One delivery of a request, with the gateway replica that is waiting and until when. */
public record Attempt(String id, ReplyAddress replyTo, Instant receivedAt, Instant deadline) {

    public record ReplyAddress(String replica, int partition) {}
}
