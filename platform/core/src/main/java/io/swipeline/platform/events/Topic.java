package io.swipeline.platform.events;

public enum Topic {
    DECISIONS("swipeline.decisions.v1"),
    DRAWS("swipeline.draws.v1"),
    SETTLEMENTS("swipeline.settlements.v1"),
    CARDS("swipeline.cards.v1"),
    CUSTOMERS("swipeline.customers.v1"),
    LEDGER("swipeline.ledger.v1"),
    AUTHORIZATIONS("swipeline.internal.authorizations"),
    REPLIES("swipeline.internal.replies"),
    NOTICES("swipeline.internal.notices"),
    MOVEMENT_REQUESTS("swipeline.internal.movement-requests"),
    MOVEMENT_RESULTS("swipeline.internal.movement-results"),
    DEAD_LETTERS("swipeline.internal.dead-letters");

    private final String kafkaName;

    Topic(String kafkaName) {
        this.kafkaName = kafkaName;
    }

    public String kafkaName() {
        return kafkaName;
    }

    /** Whether a swipe may be waiting for this topic's messages, so that they must not wait for the relay. */
    public boolean isUrgent() {
        return this == MOVEMENT_REQUESTS || this == MOVEMENT_RESULTS;
    }
}
