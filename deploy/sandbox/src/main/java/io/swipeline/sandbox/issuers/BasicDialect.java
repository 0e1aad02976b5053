package io.swipeline.sandbox.issuers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.state.Credentials;
import java.util.List;
import java.util.Map;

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
        body.putObject("merchant").put("name", sale.merchant);
        return new Hook("/webhooks/basic/authorization", body);
    }

    @Override
    public boolean approves(Reply reply) {
        return reply.status() == 200 && reply.json().path("approved").asBoolean();
    }

    @Override
    public List<Hook> decided(Sale sale, long cents, boolean first, boolean approved) {
        if (!approved) {
            return send(event(sale, "declined", cents).put("authorizationId", sale.lastRequestId));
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

    private static ObjectNode event(Sale sale, String type, long cents) {
        ObjectNode event = Dialect.object()
                .put("id", Dialect.newId())
                .put("type", type)
                .put("authorizationId", sale.id)
                .put("cardId", sale.issuerCardId)
                .put("amount", cents);
        event.putObject("merchant").put("name", sale.merchant);
        return event;
    }

    private static List<Hook> send(ObjectNode event) {
        return List.of(new Hook("/webhooks/basic/events", event));
    }
}
