package io.swipeline.gateway.issuers.lithic;

import io.swipeline.gateway.adapter.Codes;
import io.swipeline.gateway.adapter.Payload;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.events.internal.CardNotice.State;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.events.internal.ThreeDsNotice;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Times;
import java.util.Map;
import java.util.Optional;

/** Lithic's events about cards. They carry no time, so they count from when they arrive. */
final class LithicServicing {

    private static final Map<String, State> STATES = Map.of(
            "pending_activation", State.INACTIVE, "open", State.ACTIVE, "paused", State.LOCKED, "closed", State.CLOSED);

    private LithicServicing() {}

    /** Empty for a type that we have no use for. */
    static Optional<Message> notice(String type, Payload body) {
        return switch (type) {
            case "card.updated" ->
                Optional.of(new CardNotice(
                        card(body), Times.now(), STATES.get(body.at("state").keyword()), null, null));
            case "card.shipped" ->
                Optional.of(new CardNotice(
                        card(body),
                        Times.now(),
                        null,
                        new CardNotice.Shipment(
                                ShipmentChanged.Status.SHIPPED,
                                body.at("shipping_method").text().orElse(null),
                                body.at("tracking_number").text().orElse(null)),
                        null));
            case "three_ds_authentication.challenge" ->
                Optional.of(challenge(body.at("authentication_object"), body.at("challenge")));
            default -> Optional.empty();
        };
    }

    private static ThreeDsNotice challenge(Payload authentication, Payload challenge) {
        Payload purchase = authentication.at("transaction");
        return new ThreeDsNotice(
                card(authentication),
                authentication.at("token").id(),
                new Money(Math.abs(purchase.at("amount").signedCentsOr(0)), Codes.currency(purchase.at("currency"))),
                authentication.at("merchant.name").text().orElse(null),
                challenge.at("expiry_time").time().orElse(null));
    }

    private static IssuerCard card(Payload body) {
        return new IssuerCard(LithicAdapter.ISSUER, body.at("card_token").id());
    }
}
