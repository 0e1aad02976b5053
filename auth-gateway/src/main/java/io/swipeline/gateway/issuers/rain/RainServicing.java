package io.swipeline.gateway.issuers.rain;

import io.swipeline.gateway.adapter.Payload;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.WalletTokenChanged;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.events.internal.CardNotice.State;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.events.internal.UserNotice;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Rain's webhooks about cards and users. */
final class RainServicing {

    private static final Map<String, State> STATES = Map.of(
            "notactivated", State.INACTIVE, "active", State.ACTIVE, "locked", State.LOCKED, "canceled", State.CLOSED);

    private RainServicing() {}

    /** Empty for a kind that we have no use for. */
    static Optional<Message> notice(String kind, Payload envelope) {
        Payload body = envelope.at("body");
        Instant at = envelope.at("eventReceivedAt").timeOrNow();
        return Optional.ofNullable(
                switch (kind) {
                    case "user.updated" ->
                        new UserNotice(RainAdapter.ISSUER, body.at("id").id());
                    case "card.updated" ->
                        new CardNotice(
                                card(body), at, STATES.get(body.at("status").keyword()), null, null);
                    case "card.notification" ->
                        body.at("reasonCode").keyword().equals("provisioning_declined")
                                ? new CardNotice(
                                        card(body.at("card")),
                                        at,
                                        null,
                                        null,
                                        new CardNotice.Token(
                                                body.at("id").id(),
                                                body.at("tokenWallet").keyword(),
                                                WalletTokenChanged.Status.DECLINED))
                                : null;
                    default -> null;
                });
    }

    private static IssuerCard card(Payload card) {
        return new IssuerCard(RainAdapter.ISSUER, card.at("id").id());
    }
}
