package io.swipeline.lifecycle.swaps;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.outbox.Pruner;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Estimates, kept so that an order can name the one that its customer saw. */
@Startup
@Singleton
public class Quotes {
    private static final Duration FLOATING_LIFETIME = Duration.ofMinutes(2);

    private final Database database;
    private final Routes routes;
    private final SwapProvider provider;

    /** Amounts are decimal strings of whole tokens. Unless the rate is fixed, what arrives follows the market. */
    public record Quote(
            String quoteId,
            Asset from,
            Asset to,
            String fromAmount,
            String toAmount,
            boolean fixedRate,
            Instant expiresAt) {}

    private record Row(String id, Quote quote, @Nullable String rateId) {}

    Quotes(Database database, Routes routes, SwapProvider provider, Pruner pruner) {
        this.database = database;
        this.routes = routes;
        this.provider = provider;
        pruner.keep("quotes", Duration.ofDays(1));
    }

    public Quote make(Route route, BigDecimal amount) {
        routes.checkAmount(route, amount);
        SwapProvider.Estimate estimate = route.swap() == null
                ? new SwapProvider.Estimate(amount, null, null)
                : provider.estimate(route.pair(), amount, route.swap().fixedRate());
        Quote quote = new Quote(
                Id.next("qte"),
                route.pair().from(),
                route.pair().to(),
                text(amount),
                text(estimate.toAmount()),
                route.isDirect() || estimate.rateId() != null,
                requireNonNullElse(estimate.validUntil(), Times.now().plus(FLOATING_LIFETIME)));
        database.run(tx -> tx.insert("quotes", List.of(new Row(quote.quoteId(), quote, estimate.rateId()))));
        return quote;
    }

    /** Checks the amount and any quote, and then makes the exchange, if the route needs one. */
    public Optional<SwapProvider.Swap> order(
            Route route,
            BigDecimal amount,
            @Nullable String quoteId,
            SwapProvider.Account payout,
            SwapProvider.@Nullable Account refund) {
        String rateId = quoteId == null ? null : redeem(quoteId, route, amount).rateId();
        routes.checkAmount(route, amount);
        return route.isDirect()
                ? Optional.empty()
                : Optional.of(provider.create(new SwapProvider.Order(route.pair(), amount, payout, refund, rateId)));
    }

    public static String text(BigDecimal amount) {
        return amount.stripTrailingZeros().toPlainString();
    }

    private Row redeem(String quoteId, Route route, BigDecimal amount) {
        Row row = database.call(tx ->
                        tx.find(Row.class, "SELECT * FROM quotes WHERE id = ?", Params.id("quoteId", quoteId, "qte")))
                .orElseThrow(Problem.invalidField("quoteId", "names no quote of the last day")::exception);
        Quote quote = row.quote();
        if (!new SwapProvider.Pair(quote.from(), quote.to()).equals(route.pair())
                || !quote.fromAmount().equals(text(amount))) {
            throw Problem.invalidField(
                            "quoteId", "is for %s %s to %s".formatted(quote.fromAmount(), quote.from(), quote.to()))
                    .exception();
        } else if (Instant.now().isAfter(quote.expiresAt())) {
            throw Problem.of(
                            409,
                            "quote_expired",
                            "The quote expired at " + quote.expiresAt() + "; get another estimate",
                            "quoteId")
                    .exception();
        }
        return row;
    }
}
