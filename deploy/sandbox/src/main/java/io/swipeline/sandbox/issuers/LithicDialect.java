package io.swipeline.sandbox.issuers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.state.Credentials;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lithic does not document how it asks for an increment. This plays one as a request with a new event token. */
final class LithicDialect implements Dialect {

    @Override
    public Map<String, String> sign(Credentials.Issuer credentials, String body) {
        String id = "msg_" + Dialect.newId();
        String now = String.valueOf(Instant.now().getEpochSecond());
        byte[] key = Base64.getDecoder().decode(credentials.secret().substring("whsec_".length()));
        String signature = Base64.getEncoder().encodeToString(Dialect.hmac(key, id + "." + now + "." + body));
        return Map.of("webhook-id", id, "webhook-timestamp", now, "webhook-signature", "v1," + signature);
    }

    @Override
    public Hook request(Sale sale, long cents) {
        ObjectNode request = message(sale, "card_authorization.approval_request", "AUTHORIZATION", cents, cents)
                .put("event_token", sale.lastRequestId);
        request.putObject("card").put("token", sale.issuerCardId);
        return new Hook("/webhooks/lithic/authorization", request);
    }

    @Override
    public boolean approves(Reply reply) {
        return reply.status() == 200 && reply.json().path("result").asText().equals("APPROVED");
    }

    @Override
    public List<Hook> decided(Sale sale, long cents, boolean first, boolean approved) {
        ObjectNode event =
                event(sale, "AUTHORIZATION", "DEBIT", cents).put("result", approved ? "APPROVED" : "DECLINED");
        event.putArray("detailed_results")
                .add(sale.suspected ? "SUSPECTED_FRAUD" : approved ? "APPROVED" : "CUSTOM_ASA_RESULT");
        return update(sale, sale.closed ? "DECLINED" : "PENDING", event);
    }

    @Override
    public Optional<Hook> challenge(Sale sale, long cents, Instant expiresAt) {
        ObjectNode event = Dialect.object().put("event_type", "three_ds_authentication.challenge");
        event.putObject("challenge")
                .put("challenge_method_type", "OUT_OF_BAND")
                .put("expiry_time", expiresAt.toString());
        ObjectNode authentication =
                event.putObject("authentication_object").put("token", sale.id).put("card_token", sale.issuerCardId);
        authentication
                .<ObjectNode>set("transaction", money(sale, cents))
                .putObject("merchant")
                .put("name", sale.merchant);
        return Optional.of(new Hook("/webhooks/lithic/events", event));
    }

    @Override
    public List<Hook> reversed(Sale sale, long cents) {
        return update(
                sale,
                sale.holdCents == 0 ? "VOIDED" : "PENDING",
                event(sale, "AUTHORIZATION_REVERSAL", "CREDIT", cents));
    }

    @Override
    public List<Hook> expired(Sale sale, long cents) {
        return update(
                sale,
                sale.capturedCents > 0 ? "SETTLED" : "EXPIRED",
                event(sale, "AUTHORIZATION_EXPIRY", "CREDIT", cents));
    }

    @Override
    public List<Hook> captured(Sale sale, long cents) {
        return update(sale, "SETTLED", event(sale, "CLEARING", "DEBIT", cents));
    }

    @Override
    public List<Hook> refunded(Sale sale, long cents) {
        return update(sale, "SETTLED", event(sale, "RETURN", "CREDIT", cents));
    }

    private static ObjectNode event(Sale sale, String type, String polarity, long cents) {
        ObjectNode event = Dialect.object()
                .put("token", Dialect.newId())
                .put("type", type)
                .put("result", "APPROVED")
                .put("effective_polarity", polarity);
        event.putObject("amounts").set("cardholder", money(sale, cents));
        return event;
    }

    private static List<Hook> update(Sale sale, String status, ObjectNode event) {
        sale.history.add(event);
        ObjectNode transaction = message(
                        sale,
                        "card_transaction.updated",
                        status,
                        -sale.openCents(),
                        sale.refundedCents - sale.capturedCents)
                .put("card_token", sale.issuerCardId);
        transaction.putArray("events").addAll(sale.history);
        return List.of(new Hook("/webhooks/lithic/events", transaction));
    }

    private static ObjectNode message(Sale sale, String type, String status, long hold, long cardholder) {
        ObjectNode message =
                Dialect.object().put("event_type", type).put("token", sale.id).put("status", status);
        message.putObject("amounts")
                .<ObjectNode>set("hold", money(sale, hold))
                .set("cardholder", money(sale, cardholder));
        Shop shop = sale.shop;
        message.putObject("merchant")
                .put("descriptor", sale.merchant)
                .put("country", shop.alpha3())
                .put("mcc", shop.category())
                .put("acceptor_id", shop.merchantId())
                .put("acquiring_institution_id", shop.acquirerId());
        message.withObject("/pos/entry_mode")
                .put(
                        "pan",
                        shop.entryModeAs(
                                "ICC",
                                "CONTACTLESS",
                                "MAGNETIC_STRIPE",
                                "KEY_ENTERED",
                                "ECOMMERCE",
                                "CREDENTIAL_ON_FILE"));
        message.put("network_risk_score", shop.riskScore() == null ? null : Math.min(999, shop.riskScore() * 10));
        return message;
    }

    private static ObjectNode money(Sale sale, long cents) {
        return Dialect.object().put("amount", cents).put("currency", sale.currency);
    }
}
