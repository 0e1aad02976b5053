package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.CardChanged;
import io.swipeline.platform.events.Message;

/**
 * The private twin of a card's event. It shares a partition with the card's swipes, so every swipe that arrives after
 * Kafka has it is judged by it.
 */
public record CardRestated(CardChanged card) implements Message {

    @Override
    public String partitionKey() {
        return new IssuerCard(card.issuer(), card.issuerCardId()).key();
    }
}
