package io.swipeline.sandbox.issuers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Money;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.state.Credentials;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

final class BasicDialect implements Dialect {

    @Override
    public Map<String, String> sign(Credentials.Issuer credentials, String body) {
        return Map.of("x-rain-signature", Dialect.hexHmac(credentials.secret(), body));
    }

    @Override
    public Hook request(Sale sale, long cents) {
        ObjectNode body = Dialect.object()
                .put("id", sale.lastRequestId)
                .put("cardId", sale.issuerCardId)
                .put("amount", cents);
        if (!sale.lastRequestId.equals(sale.id)) {
            body.put("authorizationId", sale.id);
        }
        describe(sale, body.put("riskScore", sale.shop.riskScore()));
        return new Hook("/webhooks/basic/authorization", body);
    }

    @Override
    public boolean approves(Reply reply) {
        return reply.status() == 200 && reply.json().path("approved").asBoolean();
    }

    @Override
    public List<Hook> decided(Sale sale, long cents, boolean first, boolean approved) {
        if (!approved) {
            return send(event(sale, "declined", cents)
                    .put("authorizationId", sale.lastRequestId)
                    .put("reason", sale.suspected ? "suspected_fraud" : null));
        }
        return send(
                first
                        ? event(sale, "authorized", cents)
                        : event(sale, "increased", cents).put("id", sale.lastRequestId));
    }

    @Override
    public List<Hook> reversed(Sale sale, long cents) {
        return send(event(sale, "reversed", cents));
    }

    @Override
    public List<Hook> expired(Sale sale, long cents) {
        return send(event(sale, "expired", cents));
    }

    @Override
    public List<Hook> captured(Sale sale, long cents) {
        return send(event(sale, "captured", cents).put("final", sale.closed));
    }

    @Override
    public List<Hook> refunded(Sale sale, long cents) {
        return send(event(sale, "refunded", cents));
    }

    @Override
    public Optional<Hook> challenge(Sale sale, long cents, Instant expiresAt) {

        return send(event(sale, "3ds_challenge", cents).put("id", sale.id).put("expiresAt", expiresAt.toString()))
                .stream()
                .findAny();
    }

    /** What is not known is left out. */
    private static void describe(Sale sale, ObjectNode body) {
        Shop shop = sale.shop;
        body.put("currency", sale.currency.equals(Money.USD) ? null : sale.currency);
        body.set(
                "merchant",
                Json.MAPPER.valueToTree(new Merchant(
                        shop.merchantId(),
                        sale.merchant,
                        null,
                        shop.country() == null ? null : shop.alpha2(),
                        shop.mcc(),
                        shop.entryMode(),
                        shop.acquirerId(),
                        null)));
        body.properties().removeIf(field -> field.getValue().isNull());
    }

    private static ObjectNode event(Sale sale, String type, long cents) {
        ObjectNode event = Dialect.object()
                .put("id", Dialect.newId())
                .put("type", type)
                .put("authorizationId", sale.id)
                .put("cardId", sale.issuerCardId)
                .put("amount", cents);
        describe(sale, event);
        return event;
    }

    private static List<Hook> send(ObjectNode event) {
        return List.of(new Hook("/webhooks/basic/events", event));
    }
}
