package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import java.time.Instant;

/** A step on a physical card's way to its holder. */
public record ShipmentChanged(CardId cardId, AccountId accountId, Status status, Instant at) implements AccountMessage {

    public enum Status {
        ORDERED,
        SHIPPED,
        DELIVERED,
        RETURNED,
        FAILED
    }
}
