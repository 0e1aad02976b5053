package io.swipeline.sandbox.issuers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.state.Credentials;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

final class RainDialect implements Dialect {

    @Override
    public Map<String, String> sign(Credentials.Issuer credentials, String body) {
        return Map.of("Signature", Dialect.hexHmac(credentials.secret(), body));
    }

    @Override
    public boolean capturesInParts() {
        return false;
    }

    @Override
    public Hook request(Sale sale, long cents) {
        return hook(
                sale,
                "requested",
                spend(sale, "pending", cents)
                        .put("authorizedAmount", sale.holdCents + cents)
                        .put("previouslyAuthorizedAmount", sale.holdCents));
    }

    @Override
    public boolean approves(Reply reply) {
        return reply.status() == 200;
    }

    @Override
    public List<Hook> decided(Sale sale, long cents, boolean first, boolean approved) {
        String status = approved ? "pending" : "declined";
        return List.of(
                first
                        ? hook(sale, "created", spend(sale, status, cents))
                        : hook(
                                sale,
                                "updated",
                                spend(sale, status, sale.holdCents).put("authorizationUpdateAmount", cents)));
    }

    @Override
    public List<Hook> reversed(Sale sale, long cents) {
        return List.of(hook(
                sale, "updated", spend(sale, "reversed", sale.holdCents).put("authorizationUpdateAmount", -cents)));
    }

    @Override
    public List<Hook> expired(Sale sale, long cents) {
        return completed(sale, 0, "stale_authorization_closure");
    }

    @Override
    public List<Hook> captured(Sale sale, long cents) {
        return completed(sale, cents, "settlement");
    }

    @Override
    public List<Hook> refunded(Sale sale, long cents) {
        return completed(sale, -cents, "refund");
    }

    private static List<Hook> completed(Sale sale, long cents, String reason) {
        return List.of(hook(
                sale,
                "completed",
                spend(sale, "completed", cents)
                        .put("postedAt", Instant.now().toString())
                        .put("completionReason", reason)
                        .put("authorizedAmount", sale.holdCents)
                        .put("isForcePosted", cents > 0 && sale.lastRequestId.isEmpty())));
    }

    private static ObjectNode spend(Sale sale, String status, long cents) {
        return Dialect.object()
                .put("amount", cents)
                .put("currency", sale.currency.toLowerCase(Locale.ROOT))
                .put("status", status)
                .put("cardId", sale.issuerCardId)
                .put("merchantName", "%-25s".formatted(sale.merchant))
                .put("merchantCountry", sale.shop.alpha2())
                .put("merchantCategoryCode", sale.shop.category())
                .put("merchantId", sale.shop.merchantId())
                .put("declinedReason", sale.suspected ? "transaction declined by risk rules" : null);
    }

    private static Hook hook(Sale sale, String action, ObjectNode spend) {
        ObjectNode envelope = Dialect.object()
                .put("id", Dialect.newId())
                .put("resource", "transaction")
                .put("action", action);
        envelope.putObject("body").put("id", sale.id).put("type", "spend").set("spend", spend);
        return new Hook("/webhooks/rain", envelope);
    }
}
