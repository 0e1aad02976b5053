package io.swipeline.sandbox.issuers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.state.Credentials;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

final class StripeDialect implements Dialect {
    private static final String EVENTS = "/webhooks/stripe/events";

    @Override
    public Map<String, String> sign(Credentials.Issuer credentials, String body) {
        long now = Instant.now().getEpochSecond();
        return Map.of(
                "Stripe-Signature", "t=" + now + ",v1=" + Dialect.hexHmac(credentials.secret(), now + "." + body));
    }

    @Override
    public Hook request(Sale sale, long cents) {
        ObjectNode authorization = authorization(sale, "pending").put("approved", sale.holdCents > 0);
        authorization
                .putObject("pending_request")
                .put("amount", cents)
                .put("currency", sale.currency.toLowerCase(Locale.ROOT))
                .put("is_amount_controllable", false)
                .put("network_risk_score", sale.shop.riskScore());
        return event("/webhooks/stripe/authorization", "issuing_authorization.request", authorization);
    }

    @Override
    public boolean approves(Reply reply) {
        return reply.status() == 200 && reply.json().path("approved").asBoolean();
    }

    @Override
    public List<Hook> decided(Sale sale, long cents, boolean first, boolean approved) {
        sale.history.add(Dialect.object()
                .put("amount", cents)
                .put("approved", approved)
                .put(
                        "reason",
                        sale.suspected ? "suspected_fraud" : approved ? "webhook_approved" : "webhook_declined"));
        ObjectNode authorization =
                authorization(sale, sale.closed ? "closed" : "pending").put("approved", !sale.closed);
        return List.of(event(
                EVENTS, first ? "issuing_authorization.created" : "issuing_authorization.updated", authorization));
    }

    @Override
    public List<Hook> reversed(Sale sale, long cents) {
        return List.of(updated(sale, sale.holdCents == 0 ? "reversed" : "pending"));
    }

    @Override
    public List<Hook> expired(Sale sale, long cents) {
        return List.of(updated(sale, "expired"));
    }

    @Override
    public List<Hook> captured(Sale sale, long cents) {
        Hook capture = transaction(sale, "capture", -cents);
        return sale.closed && sale.holdCents > 0 ? List.of(capture, updated(sale, "closed")) : List.of(capture);
    }

    @Override
    public List<Hook> refunded(Sale sale, long cents) {
        return List.of(transaction(sale, "refund", cents));
    }

    private static Hook updated(Sale sale, String status) {
        return event(
                EVENTS,
                "issuing_authorization.updated",
                authorization(sale, status).put("approved", true));
    }

    private static ObjectNode authorization(Sale sale, String status) {
        ObjectNode authorization = object(sale, "iauth_" + sale.id, sale.holdCents)
                .put("status", status)
                .put(
                        "authorization_method",
                        sale.shop.entryModeAs("chip", "contactless", "swipe", "keyed_in", "online", "online"));
        authorization.putObject("network_data").put("acquiring_institution_id", sale.shop.acquirerId());
        authorization.putObject("card").put("id", sale.issuerCardId);
        authorization.putArray("request_history").addAll(sale.history);
        return authorization;
    }

    private static Hook transaction(Sale sale, String type, long amount) {
        ObjectNode transaction = object(sale, "ipi_" + Dialect.newId(), amount)
                .put("type", type)
                .put("card", sale.issuerCardId)
                .put("authorization", sale.lastRequestId.isEmpty() ? null : "iauth_" + sale.id);
        return event(EVENTS, "issuing_transaction.created", transaction);
    }

    private static ObjectNode object(Sale sale, String id, long amount) {
        ObjectNode object = Dialect.object()
                .put("id", id)
                .put("amount", amount)
                .put("currency", sale.currency.toLowerCase(Locale.ROOT));
        object.putObject("merchant_data")
                .put("name", sale.merchant)
                .put("country", sale.shop.alpha2())
                .put("category_code", sale.shop.category())
                .put("network_id", sale.shop.merchantId());
        return object;
    }

    private static Hook event(String path, String type, ObjectNode object) {
        ObjectNode event = Dialect.object()
                .put("id", "evt_" + Dialect.newId())
                .put("type", type)
                .put("api_version", "2025-03-31.basil");
        event.putObject("data").set("object", object);
        return new Hook(path, event);
    }
}
