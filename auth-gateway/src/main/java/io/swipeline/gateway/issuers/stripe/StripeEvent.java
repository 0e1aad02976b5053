package io.swipeline.gateway.issuers.stripe;

import io.swipeline.gateway.adapter.Codes;
import io.swipeline.gateway.adapter.Payload;
import io.swipeline.gateway.adapter.Suspicion;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.events.Merchant.EntryMode;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.Fact.Kind;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.events.internal.IssuerNotice;
import io.swipeline.platform.values.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One of Stripe's events. Each about an authorization repeats the whole object, and its times are unfit for ordering,
 * so its position is the length of its request history.
 */
record StripeEvent(Payload event) {
    private static final Map<String, EntryMode> ENTRY_MODES = Map.of(
            "chip", EntryMode.CHIP,
            "contactless", EntryMode.CONTACTLESS,
            "swipe", EntryMode.MAGNETIC_STRIPE,
            "keyed_in", EntryMode.KEYED,
            "online", EntryMode.ONLINE);

    AuthorizationRequest request() {
        // An increment is another request on the same authorization, so only the event's id tells a retry.
        String id = event.at("id").id();
        long cents = at("pending_request.amount").cents();
        boolean increment = at("amount").signedCentsOr(0) > 0 || wasEverApproved();
        Long smallest = at("pending_request.is_amount_controllable").isTrue()
                ? at("pending_request.amount_details.cashback_amount").signedCentsOr(0)
                : null;
        return new AuthorizationRequest(
                card(at("card")),
                id,
                List.of(at("id").id()),
                increment ? RequestKind.INCREMENT : RequestKind.PURCHASE,
                new Money(cents, Codes.currency(at("pending_request.currency").or(at("currency")))),
                new Fact(Kind.RAISED, id, cents, at("request_history").items().size()),
                smallest,
                merchant(),
                at("pending_request.network_risk_score").score(100));
    }

    /** Empty for a type that we have no use for. */
    Optional<IssuerNotice> notice(String type) {
        return switch (type) {
            case "issuing_authorization.created", "issuing_authorization.updated" -> Optional.of(authorization());
            case "issuing_transaction.created", "issuing_transaction.updated" -> transaction();
            case "issuing_dispute.funds_reinstated" -> Optional.of(dispute(Kind.CHARGED_BACK));
            case "issuing_dispute.funds_rescinded" -> Optional.of(dispute(Kind.CHARGEBACK_REVERSED));
            default -> Optional.empty();
        };
    }

    private IssuerNotice authorization() {
        long position = Math.max(1, at("request_history").items().size());
        String status = at("status").keyword();
        boolean declined = at("approved").keyword().equals("false") && !wasEverApproved() && !status.equals("pending");
        // Before 2025 an expiry also came as "reversed", with its amount left standing.
        long total = declined || status.equals("reversed") ? 0 : at("amount").cents();
        List<Fact> facts = new ArrayList<>(List.of(new Fact(Kind.STATED, position + "/" + total, total, position)));
        if (declined) {
            facts.add(new Fact(Kind.DECLINED, "", 0, position));
        } else if (status.equals("closed") || status.equals("expired")) {
            facts.add(Fact.of(status.equals("closed") ? Kind.CLOSED : Kind.EXPIRED));
        }
        Payload last = at("request_history." + (position - 1));
        boolean suspected = last.at("reason").keyword().equals("suspected_fraud");
        return IssuerNotice.of(
                card(at("card")),
                List.of(at("id").id()),
                Codes.currency(at("currency")),
                Suspicion.added(facts, suspected, () -> last.at("amount").signedCentsOr(0)),
                merchant());
    }

    /** Stripe signs an amount as the change to our balance, so a capture is negative. */
    private Optional<IssuerNotice> transaction() {
        String type = at("type").keyword();
        if (!type.equals("capture") && !type.equals("refund")) {
            return Optional.empty();
        }
        String id = at("id").id();
        long amount = at("amount").signedCents();
        Kind kind = amount > 0 ? Kind.REFUNDED : type.equals("capture") ? Kind.CAPTURED : Kind.REFUND_REVERSED;
        List<String> references = Stream.concat(idOf(at("authorization")).optionalId().stream(), Stream.of(id))
                .toList();
        return Optional.of(new IssuerNotice(
                card(at("card")),
                references,
                Codes.currency(at("currency")),
                List.of(Fact.of(kind, id, Math.abs(amount))),
                merchant(),
                null,
                new IssuerCard(StripeAdapter.ISSUER, id)));
    }

    /** A dispute names its transaction and no card, so the transaction's id stands in for the card's. */
    private IssuerNotice dispute(Kind kind) {
        Payload transaction = at("transaction");
        return IssuerNotice.of(
                card(transaction.at("card").isPresent() ? transaction.at("card") : transaction),
                List.of(idOf(transaction).id()),
                // The dispute's own "currency" is the merchant's, while its amount is in the card's.
                Codes.currency(at("balance_transactions.0.currency").or(transaction.at("currency"))),
                List.of(Fact.of(
                        kind,
                        at("id").id() + "/" + at("balance_transactions").items().size(),
                        at("amount").cents())),
                Merchant.UNKNOWN);
    }

    private boolean wasEverApproved() {
        return at("request_history").items().stream()
                .anyMatch(request -> request.at("approved").isTrue());
    }

    static IssuerCard card(Payload card) {
        return new IssuerCard(StripeAdapter.ISSUER, idOf(card).id());
    }

    /** A link is an id, or the whole object. */
    private static Payload idOf(Payload link) {
        return link.node().isObject() ? link.at("id") : link;
    }

    private Merchant merchant() {
        Payload shop = at("merchant_data");
        return Codes.merchant(
                shop.at("network_id"),
                shop.at("name"),
                shop.at("city"),
                shop.at("country"),
                shop.at("category_code"),
                ENTRY_MODES.get(at("authorization_method").keyword()),
                at("network_data.acquiring_institution_id"));
    }

    private Payload at(String field) {
        return event.at("data.object." + field);
    }
}
