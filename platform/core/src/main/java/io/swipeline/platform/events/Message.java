package io.swipeline.platform.events;

/** Anything that travels on Kafka. {@link MessageType} gives each kind its name and its topic. */
public interface Message {

    /** Messages with one key share a partition. */
    String partitionKey();

    /** What it is about, by which a trace is followed from one message to the next. */
    default String subject() {
        return partitionKey();
    }
}
