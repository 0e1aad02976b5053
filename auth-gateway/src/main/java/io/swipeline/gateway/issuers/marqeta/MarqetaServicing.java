package io.swipeline.gateway.issuers.marqeta;

import io.swipeline.gateway.adapter.Payload;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.events.WalletTokenChanged;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.events.internal.CardNotice.State;
import io.swipeline.platform.events.internal.IssuerCard;
import java.util.Map;
import java.util.Optional;

/** Marqeta's transitions of cards and of their wallet tokens. */
final class MarqetaServicing {

    private static final Map<String, State> STATES = Map.of(
            "unactivated",
            State.INACTIVE,
            "active",
            State.ACTIVE,
            "suspended",
            State.LOCKED,
            "terminated",
            State.CLOSED);
    private static final Map<String, ShipmentChanged.Status> SHIPMENTS = Map.of(
            "ordered",
            ShipmentChanged.Status.ORDERED,
            "shipped",
            ShipmentChanged.Status.SHIPPED,
            "delivered",
            ShipmentChanged.Status.DELIVERED,
            "rejected",
            ShipmentChanged.Status.FAILED);
    private static final Map<String, WalletTokenChanged.Status> TOKENS = Map.of(
            "requested",
            WalletTokenChanged.Status.INACTIVE,
            "request_declined",
            WalletTokenChanged.Status.DECLINED,
            "active",
            WalletTokenChanged.Status.ACTIVE,
            "suspended",
            WalletTokenChanged.Status.SUSPENDED,
            "terminated",
            WalletTokenChanged.Status.DEACTIVATED);

    private MarqetaServicing() {}

    static Optional<Message> card(Payload transition) {
        ShipmentChanged.Status shipment =
                SHIPMENTS.get(transition.at("fulfillment_status").keyword());
        return Optional.of(new CardNotice(
                new IssuerCard(
                        MarqetaAdapter.ISSUER, transition.at("card_token").id()),
                transition.at("created_time").timeOrNow(),
                STATES.get(transition.at("state").keyword()),
                shipment == null ? null : new CardNotice.Shipment(shipment, null, null),
                null));
    }

    static Optional<Message> token(Payload transition) {
        Payload token = transition.at("digital_wallet_token");
        Optional<String> card =
                token.at("card_token").or(transition.at("card_token")).optionalId();
        return card.flatMap(id -> Optional.ofNullable(
                        TOKENS.get(transition.at("state").keyword()))
                .map(status -> new CardNotice(
                        new IssuerCard(MarqetaAdapter.ISSUER, id),
                        transition.at("created_time").timeOrNow(),
                        null,
                        null,
                        new CardNotice.Token(
                                token.at("token").id(),
                                token.at("token_service_provider.token_requestor_name")
                                        .keyword(),
                                status))));
    }
}
