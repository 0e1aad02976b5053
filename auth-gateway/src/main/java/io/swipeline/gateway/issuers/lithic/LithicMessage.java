package io.swipeline.gateway.issuers.lithic;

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
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A request, or a whole transaction with all of its events so far. A transaction's position is the number of those. */
record LithicMessage(Payload body) {
    private static final Map<String, RequestKind> KINDS = Map.of(
            "authorization", RequestKind.PURCHASE,
            "financial_authorization", RequestKind.SINGLE_MESSAGE,
            "credit_authorization", RequestKind.CREDIT,
            "financial_credit_authorization", RequestKind.CREDIT,
            "balance_inquiry", RequestKind.BALANCE_INQUIRY);

    private static final Map<String, EntryMode> ENTRY_MODES = Map.of(
            "icc", EntryMode.CHIP,
            "contactless", EntryMode.CONTACTLESS,
            "magnetic_stripe", EntryMode.MAGNETIC_STRIPE,
            "error_magnetic_stripe", EntryMode.MAGNETIC_STRIPE,
            "key_entered", EntryMode.KEYED,
            "error_keyed", EntryMode.KEYED,
            "manual", EntryMode.KEYED,
            "ecommerce", EntryMode.ONLINE,
            "credential_on_file", EntryMode.CARD_ON_FILE);

    /** Empty for a kind of request that we do not know. */
    Optional<AuthorizationRequest> request() {
        String token = body.at("token").id();
        // Only an event token can tell a second request on one transaction from a retry of the first.
        String id = body.at("event_token").optionalId().orElse(token);
        return Optional.ofNullable(KINDS.get(body.at("status").requiredKeyword()))
                .map(kind -> {
                    // The hold can exceed the purchase, as at a fuel pump. The direction is the status's to say, not
                    // the sign's.
                    Payload purchase = body.at("amounts.cardholder.amount")
                            .or(body.at("amounts.hold.amount"))
                            .or(body.at("authorization_amount"))
                            .or(body.at("amount"));
                    long cents = kind == RequestKind.BALANCE_INQUIRY
                            ? 0
                            : Math.max(
                                    Math.abs(purchase.signedCents()),
                                    Math.abs(body.at("amounts.hold.amount").signedCentsOr(0)));
                    Long smallest =
                            body.at("pos.terminal.partial_approval_capable").isTrue()
                                    ? body.at("cash_amount").signedCentsOr(0)
                                    : null;
                    return new AuthorizationRequest(
                            card(),
                            id,
                            List.of(token),
                            kind,
                            new Money(cents, currency()),
                            new Fact(Kind.RAISED, id, cents, Fact.NEXT),
                            smallest,
                            merchant(),
                            body.at("network_risk_score").score(999));
                });
    }

    IssuerNotice notice() {
        List<Payload> events = body.at("events").items();
        List<Payload> approved = events.stream()
                .filter(event -> event.at("result").keyword().equals("approved"))
                .toList();
        Set<String> types =
                approved.stream().map(event -> event.at("type").keyword()).collect(Collectors.toSet());
        List<Fact> facts = new ArrayList<>();
        for (Payload event : approved) {
            Kind kind = settles(event, types);
            if (kind != null) {
                long cents = Math.abs(event.at("amounts.cardholder.amount")
                        .or(event.at("amount"))
                        .signedCents());
                facts.add(Fact.of(kind, event.at("token").id(), cents));
            }
        }
        String status = body.at("status").keyword();
        long open = openHold(status, types);
        long captured = facts.stream()
                .filter(fact -> fact.kind() == Kind.CAPTURED)
                .mapToLong(Fact::amountCents)
                .sum();
        long total = open == 0 ? 0 : open + captured;
        long position = Math.max(1, events.size());
        facts.add(new Fact(Kind.STATED, position + "/" + total, total, position));
        if (status.equals("declined")) {
            facts.add(new Fact(Kind.DECLINED, "", 0, position));
        } else if (status.equals("expired")) {
            facts.add(Fact.of(Kind.EXPIRED));
        }
        Payload last = body.at("events." + (events.size() - 1));
        boolean suspected = last.at("detailed_results").items().stream()
                .anyMatch(result -> result.keyword().equals("suspected_fraud"));
        return IssuerNotice.of(
                card(),
                List.of(body.at("token").id()),
                currency(),
                Suspicion.added(
                        facts,
                        suspected,
                        () -> last.at("amounts.cardholder.amount")
                                .or(last.at("amount"))
                                .signedCentsOr(0)),
                merchant());
    }

    /** Lithic signs a debit's hold negative. A positive one is a credit on its way. */
    private long openHold(String status, Set<String> types) {
        if (Set.of("declined", "voided", "expired").contains(status)) {
            return 0;
        } else if (body.at("amounts.hold.amount").isPresent()) {
            return Math.max(0, -body.at("amounts.hold.amount").signedCents());
        }
        return status.equals("pending") && !types.contains("credit_authorization")
                ? Math.max(0, body.at("amount").signedCents())
                : 0;
    }

    /** What the event does to the settled amount, if anything. */
    private static @Nullable Kind settles(Payload event, Set<String> types) {
        return switch (event.at("type").keyword()) {
            case "clearing" ->
                event.at("effective_polarity").keyword().equals("credit") ? Kind.REFUNDED : Kind.CAPTURED;
            case "financial_authorization", "correction_debit" -> Kind.CAPTURED;
            case "return", "financial_credit_authorization", "correction_credit" -> Kind.REFUNDED;
            case "return_reversal" -> Kind.REFUND_REVERSED;
            case "authorization_reversal" ->
                types.contains("financial_authorization")
                        ? Kind.CAPTURE_REVERSED
                        : types.contains("financial_credit_authorization") ? Kind.REFUND_REVERSED : null;
            default -> null;
        };
    }

    private IssuerCard card() {
        return new IssuerCard(
                LithicAdapter.ISSUER,
                body.at("card.token").or(body.at("card_token")).id());
    }

    private String currency() {
        return Codes.currency(body.at("amounts.cardholder.currency")
                .or(body.at("amounts.hold.currency"))
                .or(body.at("cardholder_currency")));
    }

    private Merchant merchant() {
        Payload shop = body.at("merchant");
        return Codes.merchant(
                shop.at("acceptor_id"),
                shop.at("descriptor"),
                shop.at("city"),
                shop.at("country"),
                shop.at("mcc"),
                ENTRY_MODES.get(body.at("pos.entry_mode.pan").keyword()),
                shop.at("acquiring_institution_id"));
    }
}
