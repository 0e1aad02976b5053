package io.swipeline.gateway.authorization;

import io.swipeline.platform.events.internal.AttemptAnswered;
import io.swipeline.platform.events.internal.AuthorizationAsked;
import io.vertx.core.buffer.Buffer;
import io.swipeline.gateway.adapter.Codes;
import io.swipeline.platform.events.DeclineReason;
import java.time.Instant;
import io.swipeline.platform.events.internal.IssuerCard;
import io.vertx.core.MultiMap;
import io.swipeline.gateway.adapter.Payload;
import io.swipeline.platform.messaging.Rehearsal;
import jakarta.inject.Singleton;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.gateway.adapter.Webhook;

@Singleton
class GatewayRehearsal implements Rehearsal {

    @Override
    public void rehearse() {
        Webhook webhook = new Webhook(MultiMap.caseInsensitiveMultiMap(), Buffer.buffer("{\"amount\":1}"), Instant.now());
        webhook.hmac("HmacSHA256", new byte[1], "");
        Payload payload = Payload.parse(webhook.body().getBytes());
        payload.at("amount").decimalAsCents(Codes.currency(payload.at("currency")));
        AuthorizationAsked asked = AuthorizationAsked.sample(new IssuerCard("rehearsal", "card"));
        Rehearsal.throughTheWire(asked);
        Rehearsal.throughTheWire(new AttemptAnswered("", asked.attempt().replyTo(), Verdict.declined(DeclineReason.INTERNAL_ERROR)));
    }
}
