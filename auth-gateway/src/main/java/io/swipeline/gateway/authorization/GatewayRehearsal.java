package io.swipeline.gateway.authorization;

import io.swipeline.gateway.adapter.Codes;
import io.swipeline.gateway.adapter.Payload;
import io.swipeline.gateway.adapter.Webhook;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.internal.AttemptAnswered;
import io.swipeline.platform.events.internal.AuthorizationAsked;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.messaging.Rehearsal;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import jakarta.inject.Singleton;
import java.time.Instant;

@Singleton
class GatewayRehearsal implements Rehearsal {

    @Override
    public void rehearse() {
        Webhook webhook =
                new Webhook(MultiMap.caseInsensitiveMultiMap(), Buffer.buffer("{\"amount\":1}"), Instant.now());
        webhook.hmac("HmacSHA256", new byte[1], "");
        Payload payload = Payload.parse(webhook.body().getBytes());
        payload.at("amount").decimalAsCents(Codes.currency(payload.at("currency")));
        AuthorizationAsked asked = AuthorizationAsked.sample(new IssuerCard("rehearsal", "card"));
        Rehearsal.throughTheWire(asked);
        Rehearsal.throughTheWire(
                new AttemptAnswered("", asked.attempt().replyTo(), Verdict.declined(DeclineReason.INTERNAL_ERROR)));
    }
}
