package io.swipeline.sandbox.simulation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.Mcc;
import io.swipeline.platform.values.Money;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.issuers.Shop;
import io.swipeline.sandbox.state.JsonFiles;
import io.swipeline.sandbox.web.Routes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulates purchases by sending the card's own issuer's webhooks through the real gateway. */
public final class Terminal {
    private static final int MAX_MERCHANT_LENGTH = 100;

    private final Http api;
    private final Function<String, Issuer> issuers;
    private final Path folder;
    /** Steps on one purchase take turns. */
    private final List<Object> turns = Stream.generate(Object::new).limit(64).toList();

    public record OnCard(
            @Nullable CardId cardId,
            @Nullable Long amountCents,
            @Nullable String merchantName,
            @Nullable Mcc mcc,
            @Nullable Country country,
            Merchant.@Nullable EntryMode entryMode,
            @Nullable String merchantId,
            @Nullable String acquirerId,
            @Nullable Integer riskScore) {

        public OnCard(CardId cardId, long amountCents) {
            this(cardId, amountCents, null, null, null, null, null, null, null);
        }
    }

    /** {@code last} is for a capture: false if more will follow. */
    public record Amount(
            @Nullable Long amountCents,
            @JsonProperty("final") @Nullable Boolean last) {}

    /** The purchase as its issuer sees it, and the webhooks of this step. {@code approved} is set if we were asked. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Receipt(
            String id,
            String issuer,
            @Nullable Boolean approved,
            long holdCents,
            long capturedCents,
            long refundedCents,
            List<Exchange> webhooks) {}

    public record Exchange(String path, JsonNode request, int status, JsonNode response, long tookMs) {}

    public Terminal(Http api, Function<String, Issuer> issuers, Path folder) {
        this.api = api;
        this.issuers = issuers;
        this.folder = folder;
    }

    Receipt authorize(OnCard asked) {
        return ask(open(asked), cents(asked.amountCents()));
    }

    Receipt force(OnCard asked) {
        Sale sale = open(asked);
        return tell(sale, issuerOf(sale).capture(sale, cents(asked.amountCents()), true));
    }

    Receipt refundUnlinked(OnCard asked) {
        Sale sale = open(asked);
        return tell(sale, issuerOf(sale).refund(sale, cents(asked.amountCents())));
    }

    Receipt suspect(OnCard asked) {
        Sale sale = open(asked);
        return tell(sale, issuerOf(sale).suspect(sale, cents(asked.amountCents())));
    }

    Receipt challenge(OnCard asked) {
        Sale sale = open(asked);
        return tell(
                sale,
                List.of(issuerOf(sale)
                        .challenge(sale, cents(asked.amountCents()))
                        .orElseThrow(
                                Problem.invalidField("cardId", "must name a card at basic or lithic")::exception)));
    }

    Receipt increment(String id, Amount amount) {
        return with(id, sale -> ask(holding(sale), cents(amount.amountCents())));
    }

    Receipt reverse(String id, Amount amount) {
        return with(id, sale -> {
            long cents =
                    cents(requireNonNullElse(amount.amountCents(), holding(sale).openCents()));
            if (cents > sale.openCents()) {
                throw Problem.invalidField("amountCents", "must be at most the open hold, " + sale.openCents())
                        .exception();
            }
            return tell(sale, issuerOf(sale).reverse(sale, cents));
        });
    }

    Receipt capture(String id, Amount amount) {
        return with(id, sale -> {
            boolean last = requireNonNullElse(amount.last(), true);
            if (!last && !issuerOf(sale).capturesInParts()) {
                throw Problem.invalidField(
                                "final", "must be true: " + sale.issuer() + " reports one capture for a purchase")
                        .exception();
            }
            long cents = amount.amountCents() == null ? holding(sale).openCents() : cents(amount.amountCents());
            return tell(sale, issuerOf(sale).capture(sale, cents, last));
        });
    }

    Receipt refund(String id, Amount amount) {
        return with(id, sale -> tell(sale, issuerOf(sale).refund(sale, cents(amount.amountCents()))));
    }

    Receipt expire(String id) {
        return with(id, sale -> tell(sale, issuerOf(sale).expire(holding(sale))));
    }

    private Receipt ask(Sale sale, long cents) {
        Issuer issuer = issuerOf(sale);
        Hook request = issuer.request(sale, cents);
        Reply reply = issuer.send(request);
        boolean approved = issuer.approves(reply);
        return finish(sale, approved, List.of(exchange(request, reply)), issuer.decide(sale, cents, approved));
    }

    private Receipt tell(Sale sale, List<Hook> notices) {
        return finish(sale, null, List.of(), notices);
    }

    private Receipt finish(Sale sale, @Nullable Boolean approved, List<Exchange> earlier, List<Hook> notices) {
        List<Exchange> exchanges = new ArrayList<>(earlier);
        for (Hook notice : notices) {
            Reply reply = issuerOf(sale).send(notice);
            if (reply.status() != 200) {
                throw Problem.of(502, "notice_refused", "The gateway answered a notice with " + reply.status())
                        .exception();
            }
            exchanges.add(exchange(notice, reply));
        }
        JsonFiles.write(folder.resolve(sale.id() + ".json"), sale);
        return new Receipt(
                sale.id(),
                sale.issuer(),
                approved,
                sale.openCents(),
                sale.capturedCents(),
                sale.refundedCents(),
                exchanges);
    }

    private static Exchange exchange(Hook hook, Reply reply) {
        return new Exchange(
                hook.path(),
                hook.body(),
                reply.status(),
                reply.json(),
                reply.took().toMillis());
    }

    private Sale open(OnCard asked) {
        Reply card = api.get("/v1/cards/" + Routes.required("cardId", asked.cardId()));
        if (card.status() == 404) {
            throw Problem.invalidField("cardId", "names no card").exception();
        }
        String merchant = requireNonNullElse(asked.merchantName(), "Corner Bakery");
        if (merchant.length() > MAX_MERCHANT_LENGTH) {
            throw Problem.invalidField("merchantName", "must be at most " + MAX_MERCHANT_LENGTH + " characters")
                    .exception();
        }
        JsonNode found = card.expect(200);
        if (!found.hasNonNull("issuerCardId")) {
            throw Problem.invalidField("cardId", "names a card that its issuer has not made")
                    .exception();
        }
        String currency = api.get("/v1/accounts/" + found.get("accountId").asText())
                .json()
                .path("currency")
                .asText(Money.USD);
        return Sale.open(found.get("issuer").asText(), found.get("issuerCardId").asText(), merchant)
                .in(currency)
                .at(new Shop(
                        asked.mcc(),
                        asked.country(),
                        asked.entryMode(),
                        asked.merchantId(),
                        asked.acquirerId(),
                        asked.riskScore()));
    }

    private Receipt with(String id, Function<Sale, Receipt> step) {
        synchronized (turns.get(Math.floorMod(id.hashCode(), turns.size()))) {
            Optional<Sale> sale = id.matches("[0-9a-f-]{36}")
                    ? JsonFiles.read(folder.resolve(id + ".json"), Sale.class)
                    : Optional.empty();
            return step.apply(sale.orElseThrow(Problem.notFound("simulated purchase")::exception));
        }
    }

    private static Sale holding(Sale sale) {
        if (sale.openCents() == 0) {
            throw Problem.of(409, "no_open_hold", "This purchase has no open hold")
                    .exception();
        }
        return sale;
    }

    private static long cents(@Nullable Long amountCents) {
        return Routes.cents("amountCents", amountCents);
    }

    private Issuer issuerOf(Sale sale) {
        return issuers.apply(sale.issuer());
    }
}
