package io.swipeline.lifecycle.swaps;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.platform.events.SwapStatus;
import io.swipeline.platform.outside.Party;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The client of version 2 of ChangeNOW's API. */
@Singleton
class ChangeNow implements SwapProvider {
    private static final Set<String> NO_SUCH_PAIR = Set.of("pair_is_inactive", "not_valid_params");

    private final ChangeNowSettings settings;
    private final Party party;

    private record Currency(
            String ticker,
            String network,
            String name,
            boolean hasExternalId,
            boolean isFiat,
            boolean supportsFixedRate,
            @Nullable Boolean buy,
            @Nullable Boolean sell) {}

    private record Bounds(BigDecimal minAmount, @Nullable BigDecimal maxAmount) {}

    private record Validity(boolean result) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record NewExchange(
            String fromCurrency,
            String fromNetwork,
            String toCurrency,
            String toNetwork,
            String fromAmount,
            String address,
            @Nullable String extraId,
            @Nullable String refundAddress,
            @Nullable String refundExtraId,
            String flow,
            String type,
            @Nullable String rateId) {}

    private record Exchange(
            String id,
            @Nullable String status,
            String payinAddress,
            @Nullable String payinExtraId,
            String payoutAddress,
            @Nullable String payoutExtraId,
            @Nullable String payoutHash,
            @Nullable Instant validUntil) {

        /** A status that we do not know counts as under way. */
        Swap translated() {
            SwapStatus known = switch (requireNonNullElse(status, "new")) {
                case "new", "waiting" -> SwapStatus.WAITING;
                case "finished" -> SwapStatus.FINISHED;
                case "failed", "expired" -> SwapStatus.FAILED;
                case "refunded" -> SwapStatus.REFUNDED;
                default -> SwapStatus.PROCESSING;
            };
            return new Swap(
                    requireNonNull(id),
                    known,
                    requireNonNull(payinAddress),
                    given(payinExtraId),
                    payoutAddress,
                    given(payoutExtraId),
                    given(payoutHash),
                    validUntil);
        }

        private static @Nullable String given(@Nullable String text) {
            return text == null || text.isBlank() ? null : text;
        }
    }

    private record Failure(@Nullable String error, @Nullable String message) {}

    ChangeNow(ChangeNowSettings settings) {
        this.settings = settings;
        this.party = new Party("ChangeNOW", settings.url(), settings.timeout());
    }

    @Override
    public Optional<String> missingSetting() {
        return settings.apiKey().isPresent() ? Optional.empty() : Optional.of("swipeline.changenow.api-key");
    }

    @Override
    public List<Listed> assets() {
        return Stream.of(read(get("/exchange/currencies?active=true&flow=standard"), Currency[].class))
                .filter(one -> !one.isFiat())
                .map(one -> new Listed(
                        new Asset(one.ticker(), one.network()).tidy(),
                        one.name(),
                        one.hasExternalId(),
                        one.supportsFixedRate(),
                        !Boolean.FALSE.equals(one.sell()),
                        !Boolean.FALSE.equals(one.buy())))
                .toList();
    }

    @Override
    public Optional<Range> range(Pair pair) {
        Party.Answer answer = get("/exchange/range" + query(pair, false));
        if (answer.isRefusal()
                && NO_SUCH_PAIR.contains(
                        String.valueOf(party.read(answer, Failure.class).error()))) {
            return Optional.empty();
        }
        Bounds bounds = read(answer, Bounds.class);
        return Optional.of(new Range(requireNonNull(bounds.minAmount()), bounds.maxAmount()));
    }

    @Override
    public Estimate estimate(Pair pair, BigDecimal amount, boolean fixedRate) {
        return read(
                get("/exchange/estimated-amount" + query(pair, fixedRate) + "&type=direct&useRateId=" + fixedRate
                        + "&fromAmount=" + amount.toPlainString()),
                Estimate.class);
    }

    @Override
    public boolean isAddress(Listed asset, String address) {
        return read(
                        get("/validate/address?currency="
                                + Party.escape(asset.asset().network()) + "&address=" + Party.escape(address)),
                        Validity.class)
                .result();
    }

    @Override
    public Swap create(Order order) {
        Pair pair = order.pair();
        Optional<Account> refund = Optional.ofNullable(order.refund());
        NewExchange body = new NewExchange(
                pair.from().currency(),
                pair.from().network(),
                pair.to().currency(),
                pair.to().network(),
                order.amount().toPlainString(),
                order.payout().address(),
                order.payout().extraId(),
                refund.map(Account::address).orElse(null),
                refund.map(Account::extraId).orElse(null),
                flow(order.rateId() != null),
                "direct",
                order.rateId());
        return read(party.send(Party.withJson(request("/exchange"), "POST", body)), Exchange.class)
                .translated();
    }

    @Override
    public Swap swap(String id) {
        return read(get("/exchange/by-id?id=" + Party.escape(id)), Exchange.class)
                .translated();
    }

    private static String query(Pair pair, boolean fixedRate) {
        return "?fromCurrency=%s&fromNetwork=%s&toCurrency=%s&toNetwork=%s&flow=%s"
                .formatted(
                        Party.escape(pair.from().currency()),
                        Party.escape(pair.from().network()),
                        Party.escape(pair.to().currency()),
                        Party.escape(pair.to().network()),
                        flow(fixedRate));
    }

    private static String flow(boolean fixedRate) {
        return fixedRate ? "fixed-rate" : "standard";
    }

    private Party.Answer get(String path) {
        return party.send(request(path).build());
    }

    private HttpRequest.Builder request(String path) {
        return party.request(path)
                .header("x-changenow-api-key", settings.apiKey().orElseThrow().strip());
    }

    private <T> T read(Party.Answer answer, Class<T> type) {
        if (answer.isRefusal()) {
            Failure failure = party.read(answer, Failure.class);
            throw party.refused(
                    failure.message() == null || failure.message().isBlank() ? failure.error() : failure.message());
        }
        return party.read(answer, type);
    }
}
