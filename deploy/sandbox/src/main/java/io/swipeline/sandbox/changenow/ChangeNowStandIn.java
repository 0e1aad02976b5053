package io.swipeline.sandbox.changenow;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.state.Shelf;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Only the side that is USDC on the local chain is real. It takes $5 to $50,000, and keeps one part in a hundred. */
public final class ChangeNowStandIn {
    private static final BigDecimal MIN_DOLLARS = BigDecimal.valueOf(5);
    private static final BigDecimal MAX_DOLLARS = BigDecimal.valueOf(50_000);
    private static final BigDecimal PAID_OUT = new BigDecimal("0.99");
    private static final Duration TIME_TO_PAY = Duration.ofMinutes(20);
    private static final Duration RATE_LIFETIME = Duration.ofMinutes(10);

    private final URI url = Ports.url(Ports.free());
    private final String apiKey = Randoms.hex(32);
    private final Shelf<Exchange> exchanges;
    private final Hub hub;
    private volatile boolean down;

    public record Exchange(
            String id,
            String status,
            Coin fromCurrency,
            BigDecimal fromAmount,
            BigDecimal toAmount,
            String payinAddress,
            @Nullable String payinExtraId,
            String payoutAddress,
            @Nullable String payoutExtraId,
            @Nullable String payoutHash,
            @Nullable Instant validUntil) {

        Exchange ended(String as, @Nullable String hash) {
            return new Exchange(
                    id,
                    as,
                    fromCurrency,
                    fromAmount,
                    toAmount,
                    payinAddress,
                    payinExtraId,
                    payoutAddress,
                    payoutExtraId,
                    hash,
                    validUntil);
        }
    }

    private record Range(BigDecimal minAmount, BigDecimal maxAmount) {}

    private record Estimate(
            BigDecimal toAmount,
            @Nullable String rateId,
            @Nullable Instant validUntil) {}

    private record Validity(boolean result) {}

    private record Failure(String error, String message) {}

    public ChangeNowStandIn(Vertx vertx, Path folder, Hub hub) throws IOException {
        this.exchanges = new Shelf<>(folder, Exchange.class, Problem.notFound("exchange")::exception);
        this.hub = hub;
        Router router = Router.router(vertx);
        router.route()
                .handler(BodyHandler.create(false).setBodyLimit(Problem.MAX_BODY_BYTES))
                .handler(this::admit)
                .failureHandler(context -> {
                    Problem problem = context.failure() instanceof ProblemException known
                            ? known.problem()
                            : Problem.of(500, "unknown_error", "");
                    Routes.send(
                            context,
                            problem.status(),
                            "application/json",
                            new Failure(problem.code(), problem.detail()));
                });
        Routes.serve(
                router.get("/v2/exchange/currencies"),
                200,
                context -> Stream.of(Coin.values()).map(Coin::listing).toList());
        Routes.serve(router.get("/v2/exchange/range"), 200, context -> range(query(context)));
        Routes.serve(router.get("/v2/exchange/estimated-amount"), 200, context -> estimate(query(context)));
        Routes.serve(router.get("/v2/validate/address"), 200, context -> validate(query(context)));
        Routes.serve(
                router.get("/v2/exchange/by-id"),
                200,
                context -> look(query(context).apply("id")));
        Routes.serve(
                router.post("/v2/exchange"),
                200,
                context -> create(field ->
                        Routes.body(context, JsonNode.class).path(field).asText("")));
        Routes.listen(vertx, router, url.getPort());
    }

    /** What card-lifecycle-service needs to reach it. */
    public Map<String, String> settings() {
        return Map.of(
                "SWIPELINE_CHANGENOW_URL",
                url + "/v2",
                "SWIPELINE_CHANGENOW_API_KEY",
                apiKey,
                "SWIPELINE_CHANGENOW_POLL_EVERY",
                "1s");
    }

    public void setDown(boolean outage) {
        down = outage;
    }

    /** As if its other asset had come. {@code payer} sends the USDC, and returns the transaction's hash. */
    public synchronized void receive(String id, BiFunction<WalletAddress, Usdc, String> payer) {
        Exchange exchange = exchanges.get(id);
        if (exchange.status().equals("waiting")) {
            exchanges.put(
                    id,
                    exchange.ended(
                            "finished",
                            payer.apply(
                                    new WalletAddress(exchange.payoutAddress()),
                                    new Usdc(exchange.toAmount()
                                            .movePointRight(Usdc.DECIMALS)
                                            .longValueExact()))));
        }
    }

    public synchronized void refund(String id) {
        exchanges.put(id, exchanges.get(id).ended("refunded", null));
    }

    private void admit(RoutingContext context) {
        if (down || !apiKey.equals(context.request().getHeader("x-changenow-api-key"))) {
            throw Problem.of(down ? 503 : 401, down ? "unavailable" : "unauthorized", "")
                    .exception();
        }
        context.next();
    }

    private static Range range(UnaryOperator<String> field) {
        Coin from = coin(field, "from");
        if (from == coin(field, "to")) {
            throw Problem.of(400, "pair_is_inactive", "Pair is inactive").exception();
        }
        return new Range(from.worth(MIN_DOLLARS), from.worth(MAX_DOLLARS));
    }

    private static Estimate estimate(UnaryOperator<String> field) {
        BigDecimal amount = new BigDecimal(field.apply("fromAmount"));
        Range range = range(field);
        if (amount.compareTo(range.minAmount()) < 0 || amount.compareTo(range.maxAmount()) > 0) {
            throw Problem.of(400, "out_of_range", "Amount is out of range").exception();
        }
        BigDecimal gives =
                coin(field, "to").worth(coin(field, "from").inDollars(amount).multiply(PAID_OUT));
        Instant until = Instant.now().plus(RATE_LIFETIME);
        return field.apply("flow").equals("fixed-rate")
                ? new Estimate(gives, until.toString(), until)
                : new Estimate(gives, null, null);
    }

    private static Validity validate(UnaryOperator<String> field) {
        return new Validity(Stream.of(Coin.values())
                .anyMatch(coin -> coin.listing().network().equals(field.apply("currency"))
                        && coin.isAddress(field.apply("address"))));
    }

    private Exchange create(UnaryOperator<String> field) {
        Estimate estimate = estimate(field);
        Coin from = coin(field, "from");
        if (!coin(field, "to").isAddress(field.apply("address"))) {
            throw Problem.of(400, "not_valid_address", "The address is not valid")
                    .exception();
        } else if (estimate.rateId() != null
                && (field.apply("rateId").isEmpty()
                        || Instant.parse(field.apply("rateId")).isBefore(Instant.now()))) {
            throw Problem.of(400, "not_valid_params", "The rate has expired").exception();
        }
        String id = Shelf.newId();
        return exchanges.put(
                id,
                new Exchange(
                        id,
                        "waiting",
                        from,
                        new BigDecimal(field.apply("fromAmount")),
                        estimate.toAmount(),
                        from.newAddress(),
                        from.listing().hasExternalId() ? Randoms.digits(9) : null,
                        field.apply("address"),
                        field.apply("extraId"),
                        null,
                        estimate.rateId() == null ? null : Instant.now().plus(TIME_TO_PAY)));
    }

    private synchronized Exchange look(String id) {
        Exchange exchange = exchanges.get(id);
        boolean paid = exchange.status().equals("waiting")
                && exchange.fromCurrency() == Coin.USDC
                && hub.usdcOf(new WalletAddress(exchange.payinAddress()))
                                .tokens()
                                .compareTo(exchange.fromAmount())
                        >= 0;
        return paid ? exchanges.put(id, exchange.ended("finished", Randoms.hex(32))) : exchange;
    }

    private static Coin coin(UnaryOperator<String> field, String side) {
        return Stream.of(Coin.values())
                .filter(coin -> coin.listing().ticker().equals(field.apply(side + "Currency"))
                        && coin.listing().network().equals(field.apply(side + "Network")))
                .findAny()
                .orElseThrow(Problem.of(400, "not_valid_params", "The currency is not supported")::exception);
    }

    private static UnaryOperator<String> query(RoutingContext context) {
        return name -> context.request().getParam(name, "");
    }
}
