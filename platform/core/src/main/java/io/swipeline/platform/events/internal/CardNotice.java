package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.events.WalletTokenChanged;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What an issuer told us about a card itself. It has whichever parts the issuer gave. */
public record CardNotice(
        IssuerCard card,
        Instant at,
        @Nullable State state,
        @Nullable Shipment shipment,
        @Nullable Token token) implements Message {

    /** A card's status, as far as issuers agree on one. */
    public enum State {
        INACTIVE,
        ACTIVE,
        LOCKED,
        CLOSED
    }

    public record Shipment(
            ShipmentChanged.Status status,
            @Nullable String carrier,
            @Nullable String trackingNumber) {}

    public record Token(String id, String wallet, WalletTokenChanged.Status status) {}

    @Override
    public String partitionKey() {
        return card.key();
    }
}
