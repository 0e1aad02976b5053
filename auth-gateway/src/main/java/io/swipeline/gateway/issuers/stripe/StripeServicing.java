package io.swipeline.gateway.issuers.stripe;

import io.swipeline.gateway.adapter.Payload;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.events.WalletTokenChanged;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.events.internal.CardNotice.State;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stripe's events about cards and their wallet tokens. */
final class StripeServicing {

    private static final Map<String, State> STATES =
            Map.of("inactive", State.LOCKED, "active", State.ACTIVE, "canceled", State.CLOSED);
    private static final Map<String, ShipmentChanged.Status> SHIPMENTS = Map.of(
            "submitted",
            ShipmentChanged.Status.ORDERED,
            "shipped",
            ShipmentChanged.Status.SHIPPED,
            "delivered",
            ShipmentChanged.Status.DELIVERED,
            "returned",
            ShipmentChanged.Status.RETURNED,
            "failure",
            ShipmentChanged.Status.FAILED);
    private static final Map<String, WalletTokenChanged.Status> TOKENS = Map.of(
            "requested",
            WalletTokenChanged.Status.INACTIVE,
            "active",
            WalletTokenChanged.Status.ACTIVE,
            "suspended",
            WalletTokenChanged.Status.SUSPENDED,
            "deleted",
            WalletTokenChanged.Status.DEACTIVATED);

    private StripeServicing() {}

    /** Empty for a type that is about something else. */
    static Optional<Message> notice(String type, Payload event) {
        Payload object = event.at("data.object");
        Instant at = event.at("created").timeOrNow();
        String status = object.at("status").keyword();
        return switch (type) {
            case "issuing_card.updated" ->
                Optional.of(new CardNotice(
                        StripeEvent.card(object), at, STATES.get(status), shipment(object.at("shipping")), null));
            case "issuing_token.created", "issuing_token.updated" ->
                Optional.ofNullable(TOKENS.get(status))
                        .map(known -> new CardNotice(
                                StripeEvent.card(object.at("card")),
                                at,
                                null,
                                null,
                                new CardNotice.Token(
                                        object.at("id").id(),
                                        object.at("wallet_provider").keyword(),
                                        known)));
            default -> Optional.empty();
        };
    }

    private static CardNotice.@Nullable Shipment shipment(Payload shipping) {
        ShipmentChanged.Status status = SHIPMENTS.get(shipping.at("status").keyword());
        return status == null
                ? null
                : new CardNotice.Shipment(
                        status,
                        shipping.at("carrier").text().orElse(null),
                        shipping.at("tracking_number").text().orElse(null));
    }
}
