package io.swipeline.platform.events;

/** Anything that travels on Kafka. {@link MessageType} gives each kind its name and its topic. */
public interface Message {

    /** Messages with one key share a partition. */
    String partitionKey();
}
