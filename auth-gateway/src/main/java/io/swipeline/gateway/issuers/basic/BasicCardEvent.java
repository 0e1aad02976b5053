package io.swipeline.gateway.issuers.basic;

import io.swipeline.gateway.adapter.Payload;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.events.WalletTokenChanged;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.events.internal.IssuerCard;
import java.time.Instant;
import java.util.Set;

/** An event about a card itself. Its words are Swipeline's own. */
record BasicCardEvent(IssuerCard card, Payload body) {

    static final Set<String> TYPES = Set.of("card_status", "card_shipment", "wallet_token");

    CardNotice notice(String type) {
        Payload status = body.at("status");
        Instant at = body.at("at").timeOrNow();
        return switch (type) {
            case "card_status" -> new CardNotice(card, at, status.choice(CardNotice.State.class), null, null);
            case "card_shipment" ->
                new CardNotice(
                        card,
                        at,
                        null,
                        new CardNotice.Shipment(
                                status.choice(ShipmentChanged.Status.class),
                                body.at("carrier").text().orElse(null),
                                body.at("trackingNumber").text().orElse(null)),
                        null);
            default ->
                new CardNotice(
                        card,
                        at,
                        null,
                        null,
                        new CardNotice.Token(
                                body.at("tokenId").id(),
                                body.at("wallet").requiredKeyword(),
                                status.choice(WalletTokenChanged.Status.class)));
        };
    }
}
