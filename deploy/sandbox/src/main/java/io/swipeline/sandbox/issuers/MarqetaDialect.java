package io.swipeline.sandbox.issuers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.events.Merchant;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.state.Credentials;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Map;

final class MarqetaDialect implements Dialect {

    private static final int HIGH_RISK = 90;

    @Override
    public Map<String, String> sign(Credentials.Issuer credentials, String body) {
        String login = credentials.username() + ":" + credentials.password();
        return Map.of(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)),
                "X-Marqeta-Signature",
                Dialect.hexHmac(credentials.secret(), body));
    }

    @Override
    public Hook request(Sale sale, long cents) {
        String type = sale.lastRequestId.equals(sale.id) ? "authorization" : "authorization.incremental";
        ObjectNode message = message(sale, sale.lastRequestId, type, "PENDING", cents);
        message.putObject("gpa_order")
                .putObject("jit_funding")
                .put("token", Dialect.newId())
                .put("method", "pgfs." + type)
                .put("user_token", "cardholder")
                .put("amount", BigDecimal.valueOf(cents, 2));
        return new Hook("/webhooks/marqeta/authorization", message);
    }

    @Override
    public boolean approves(Reply reply) {
        return reply.status() == 200;
    }

    @Override
    public List<Hook> decided(Sale sale, long cents, boolean first, boolean approved) {
        String type = first ? "authorization" : "authorization.incremental";
        return notification(message(sale, sale.lastRequestId, type, approved ? "PENDING" : "DECLINED", cents));
    }

    @Override
    public List<Hook> reversed(Sale sale, long cents) {
        return notification(message(sale, Dialect.newId(), "authorization.reversal", "CLEARED", cents));
    }

    @Override
    public List<Hook> expired(Sale sale, long cents) {
        return notification(
                message(sale, Dialect.newId(), "authorization.reversal.issuerexpiration", "CLEARED", cents));
    }

    @Override
    public List<Hook> captured(Sale sale, long cents) {
        return notification(message(sale, Dialect.newId(), "authorization.clearing", "COMPLETION", cents)
                .put("is_final_clearing", sale.closed));
    }

    @Override
    public List<Hook> refunded(Sale sale, long cents) {
        return notification(message(sale, Dialect.newId(), "refund", "COMPLETION", cents));
    }

    private static ObjectNode message(Sale sale, String token, String type, String state, long cents) {
        ObjectNode message = Dialect.object()
                .put("token", token)
                .put("type", type)
                .put("state", state)
                .put("card_token", sale.issuerCardId)
                .put("amount", BigDecimal.valueOf(cents, 2))
                .put("currency_code", sale.currency)
                .put(
                        "created_time",
                        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        if (!token.equals(sale.id) && !sale.lastRequestId.isEmpty()) {
            message.put("preceding_related_transaction_token", sale.id);
        }
        Shop shop = sale.shop;
        message.putObject("card_acceptor")
                .put("name", sale.merchant)
                .put("country_code", shop.alpha3())
                .put("mcc", shop.category())
                .put("mid", shop.merchantId());
        message.putObject("acquirer").put("institution_id_code", shop.acquirerId());
        message.putObject("pos")
                .put(
                        "pan_entry_mode",
                        shop.entryModeAs("CHIP", "CHIP_CONTACTLESS", "MAG_STRIPE", "MANUAL", "MANUAL", "CARD_ON_FILE"));
        message.putObject("transaction_metadata")
                .put("payment_channel", shop.entryMode() == Merchant.EntryMode.ONLINE ? "ECOMMERCE" : "OTHER");
        if (sale.suspected || (shop.riskScore() != null && shop.riskScore() >= HIGH_RISK)) {
            message.withObject("/fraud/issuer_processor").put("recommended_action", "DECLINE");
        }
        return message;
    }

    private static List<Hook> notification(ObjectNode message) {
        ObjectNode body = Dialect.object();
        body.putArray("transactions").add(message);
        return List.of(new Hook("/webhooks/marqeta/events", body));
    }
}
