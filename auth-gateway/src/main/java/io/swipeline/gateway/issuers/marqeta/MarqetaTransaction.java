package io.swipeline.gateway.issuers.marqeta;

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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One of Marqeta's messages. Each has a new token and points to an earlier one, so every token is a reference. */
record MarqetaTransaction(Payload message) {
    /** These name the same step for a cash withdrawal, a purchase with cashback, or a stand-in. */
    private static final Pattern VARIANT = Pattern.compile("\\.(atm\\.withdrawal|cashback|quasi\\.?cash|standin)$");

    private static final Map<String, EntryMode> ENTRY_MODES = Map.of(
            "chip", EntryMode.CHIP,
            "chip_contactless", EntryMode.CONTACTLESS,
            "mag_stripe_contactless", EntryMode.CONTACTLESS,
            "mag_stripe", EntryMode.MAGNETIC_STRIPE,
            "chip_fallback", EntryMode.MAGNETIC_STRIPE,
            "manual", EntryMode.KEYED,
            "key_entered", EntryMode.KEYED,
            "card_on_file", EntryMode.CARD_ON_FILE,
            "credentials_on_file", EntryMode.CARD_ON_FILE);

    Payload funding() {
        return message.at("gpa_order.jit_funding").or(message.at("gpa_order_unload.jit_funding"));
    }

    String currency() {
        return Codes.currency(message.at("currency_code").or(message.at("gpa_order.currency_code")));
    }

    long askedCents() {
        boolean inquiry = funding().at("method").keyword().endsWith("balanceinquiry");
        return inquiry && !funding().at("amount").isPresent()
                ? 0
                : funding().at("amount").decimalAsCents(currency());
    }

    /** Empty for a method that we do not know. Marqeta's way of approving in part is not documented, so we never do. */
    Optional<AuthorizationRequest> request() {
        RequestKind kind = switch (step(funding().at("method").requiredKeyword().replaceFirst("^pgfs\\.", ""))) {
            case "authorization", "authorization.account_verification" -> RequestKind.PURCHASE;
            case "authorization.incremental" -> RequestKind.INCREMENT;
            case "auth_plus_capture", "pindebit" -> RequestKind.SINGLE_MESSAGE;
            case "refund",
                    "refund.authorization",
                    "original.credit.authorization",
                    "original.credit.auth_plus_capture" -> RequestKind.CREDIT;
            case "balanceinquiry" -> RequestKind.BALANCE_INQUIRY;
            default -> null;
        };
        return Optional.ofNullable(kind)
                .map(known -> new AuthorizationRequest(
                        card(),
                        token(),
                        references(),
                        known,
                        new Money(askedCents(), currency()),
                        new Fact(Kind.RAISED, token(), askedCents(), known == RequestKind.INCREMENT ? time() : 0),
                        null,
                        merchant(),
                        isSuspect() ? Integer.valueOf(100) : null));
    }

    /** Empty for a type that moves nothing. */
    Optional<IssuerNotice> notice() {
        String step = step(message.at("type").requiredKeyword());
        boolean declined =
                Set.of("declined", "error").contains(message.at("state").keyword());
        List<Fact> facts = declined ? Suspicion.added(refusal(step), isSuspect(), this::cents) : facts(step);
        return facts.isEmpty()
                ? Optional.empty()
                : Optional.of(IssuerNotice.of(
                        card(),
                        references().isEmpty() ? List.of(token()) : references(),
                        currency(),
                        facts,
                        merchant()));
    }

    /** The networks' own scores are passed over, because each has its own scale. */
    private boolean isSuspect() {
        return message.at("fraud.issuer_processor.recommended_action").keyword().equals("decline");
    }

    private List<Fact> refusal(String step) {
        return switch (step) {
            case "authorization", "pindebit", "auth_plus_capture" ->
                List.of(new Fact(Kind.DECLINED, token(), 0, time()));
            case "authorization.incremental" -> List.of(Fact.of(Kind.REFUSED, token(), 0));
            default -> List.of();
        };
    }

    private List<Fact> facts(String step) {
        return switch (step) {
            case "authorization" -> List.of(money(Kind.RAISED));
            case "authorization.incremental" -> List.of(new Fact(Kind.RAISED, token(), cents(), time()));
            // An advice gives the new total, which takes in all that happened up to and within its second.
            case "authorization.advice" -> List.of(new Fact(Kind.STATED, token(), cents(), time() + 1));
            case "authorization.reversal" -> List.of(new Fact(Kind.RELEASED, token(), cents(), time()));
            case "authorization.reversal.issuerexpiration" -> List.of(Fact.of(Kind.EXPIRED));
            case "authorization.clearing", "pindebit", "auth_plus_capture" ->
                message.at("is_final_clearing").keyword().equals("false")
                        ? List.of(money(Kind.CAPTURED))
                        : List.of(money(Kind.CAPTURED), Fact.of(Kind.CLOSED));
            case "pindebit.reversal", "auth_plus_capture.reversal" ->
                List.of(money(Kind.CAPTURE_REVERSED), Fact.of(Kind.CLOSED));
            case "refund",
                    "refund.authorization.clearing",
                    "original.credit.authorization.clearing",
                    "original.credit.auth_plus_capture",
                    "pindebit.credit.adjustment" -> List.of(money(Kind.REFUNDED));
            case "refund.reversal", "original.credit.auth_plus_capture.reversal" ->
                List.of(money(Kind.REFUND_REVERSED));
            default -> chargeback(step);
        };
    }

    /** Several messages can report one chargeback's credit, so they share its token as their key. */
    private List<Fact> chargeback(String step) {
        Optional<String> dispute = message.at("chargeback.token").optionalId();
        boolean deferred = message.at("chargeback.credit_user").keyword().equals("false");
        Kind kind = switch (step.replaceFirst("^(authorization\\.clearing|pindebit)\\.", "")) {
            case "chargeback" -> deferred ? null : Kind.CHARGED_BACK;
            case "chargeback.provisional.credit" -> Kind.CHARGED_BACK;
            case "chargeback.completed" -> dispute.isPresent() ? Kind.CHARGED_BACK : null;
            case "chargeback.reversal" -> deferred ? null : Kind.CHARGEBACK_REVERSED;
            case "chargeback.provisional.debit" -> Kind.CHARGEBACK_REVERSED;
            default -> null;
        };
        return kind == null ? List.of() : List.of(Fact.of(kind, dispute.orElseGet(this::token), cents()));
    }

    private static String step(String type) {
        return VARIANT.matcher(type)
                .replaceFirst("")
                .replaceFirst("^(account\\.funding\\.|pindebit\\.(?=authorization|refund|balance))", "");
    }

    private Fact money(Kind kind) {
        return Fact.of(kind, token(), cents());
    }

    private long cents() {
        return message.at("amount").decimalAsCents(currency());
    }

    private String token() {
        return message.at("token").id();
    }

    private List<String> references() {
        return Stream.of(
                        message.at("preceding_related_transaction_token"), message.at("token"),
                        funding().at("original_jit_funding_token"), funding().at("token"))
                .flatMap(token -> token.optionalId().stream())
                .distinct()
                .toList();
    }

    private long time() {
        return message.at("created_time")
                .or(message.at("user_transaction_time"))
                .timeOrNow()
                .getEpochSecond();
    }

    private IssuerCard card() {
        return new IssuerCard(MarqetaAdapter.ISSUER, message.at("card_token").id());
    }

    private Merchant merchant() {
        Payload shop = message.at("card_acceptor");
        boolean online =
                message.at("transaction_metadata.payment_channel").keyword().equals("ecommerce");
        return Codes.merchant(
                shop.at("mid"),
                shop.at("name"),
                shop.at("city"),
                shop.at("country_code").or(shop.at("country")),
                shop.at("mcc"),
                online
                        ? EntryMode.ONLINE
                        : ENTRY_MODES.get(message.at("pos.pan_entry_mode").keyword()),
                message.at("acquirer.institution_id_code"));
    }
}
