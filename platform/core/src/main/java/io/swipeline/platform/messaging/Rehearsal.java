package io.swipeline.platform.messaging;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.json.Json;

/**
 * A bean that runs the path of a swipe before the service takes any, leaving no trace. A JVM spends most of a
 * second on its first pass through new code, and a real swipe has no such time.
 */
public interface Rehearsal {

    void rehearse();

    /** Writes and reads the message as sending it would. */
    static Message throughTheWire(Message message) {
        return Json.read(Envelope.of(message).payload(), message.getClass());
    }
}
