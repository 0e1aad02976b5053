package io.swipeline.lifecycle.swaps;

import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The ways in and out, and what each allows. */
@Singleton
public class Routes {
    private static final Duration KEEP_ASSETS = Duration.ofMinutes(10);
    private static final SwapProvider.Range DIRECT =
            new SwapProvider.Range(BigDecimal.valueOf(1, 2), BigDecimal.valueOf(Money.MAX_CENTS, 2));

    private final SwapProvider provider;
    private final Asset home;
    private volatile Known known = new Known(List.of(), Instant.EPOCH);

    /** {@code direct} marks the one that needs no swap. */
    @Schema(name = "SupportedAsset")
    public record Supported(String currency, String network, String name, boolean hasExtraId, boolean direct) {}

    private record Known(List<SwapProvider.Listed> assets, Instant until) {}

    Routes(SwapProvider provider, ChangeNowSettings settings) {
        this.provider = provider;
        this.home = new Asset("usdc", settings.network()).tidy();
    }

    /** {@code search} is part of a currency, a network or a name. */
    public Page<Supported> list(
            Direction direction, @Nullable String search, @Nullable String cursor, @Nullable String limit) {
        String part = Params.text("q", search).orElse("").toLowerCase(Locale.ROOT);
        Stream<Supported> swapped = provider.missingSetting().isPresent()
                ? Stream.empty()
                : listed(direction)
                        .map(one -> new Supported(
                                one.asset().currency(), one.asset().network(), one.name(), one.hasExtraId(), false));
        return Listing.ofAll(
                Stream.concat(
                                Stream.of(new Supported(home.currency(), home.network(), "USD Coin", false, true)),
                                swapped)
                        .filter(one -> (one.currency() + " " + one.network() + " "
                                        + one.name().toLowerCase(Locale.ROOT))
                                .contains(part))
                        .toList(),
                cursor,
                limit);
    }

    public Route find(Direction direction, Asset given) {
        Asset other = given.tidy();
        SwapProvider.Pair pair =
                direction == Direction.IN ? new SwapProvider.Pair(other, home) : new SwapProvider.Pair(home, other);
        if (other.equals(home)) {
            return new Route(direction, pair, null);
        }
        provider.missingSetting().ifPresent(setting -> {
            throw Problem.notConfigured("Any asset but " + home, setting).exception();
        });
        return new Route(
                direction,
                pair,
                listed(direction)
                        .filter(one -> one.asset().equals(other))
                        .findAny()
                        .orElseThrow(unknown(direction, pair)::exception));
    }

    public SwapProvider.Range range(Route route) {
        return route.isDirect()
                ? DIRECT
                : provider.range(route.pair()).orElseThrow(unknown(route.direction(), route.pair())::exception);
    }

    public void checkAmount(Route route, BigDecimal amount) {
        SwapProvider.Range range = range(route);
        String field = route.direction().amountField();
        if (amount.compareTo(range.min()) < 0 || (range.max() != null && amount.compareTo(range.max()) > 0)) {
            String most =
                    range.max() == null ? "" : " and at most " + range.max().toPlainString();
            throw Problem.of(
                            400,
                            "amount_out_of_range",
                            "%s must come to at least %s%s %s"
                                    .formatted(
                                            field,
                                            range.min().toPlainString(),
                                            most,
                                            route.pair().from().currency()),
                            field)
                    .exception();
        } else if (route.isDirect() && amount.stripTrailingZeros().scale() > Usdc.DECIMALS) {
            throw Problem.invalidField(field, "can have at most " + Usdc.DECIMALS + " decimals")
                    .exception();
        }
    }

    /** An address of the route's other asset. The place goes before the fields' names. */
    public SwapProvider.Account checkAccount(Route route, String place, String address, @Nullable String extraId) {
        SwapProvider.Listed asset = route.swap();
        if (extraId != null && (asset == null || !asset.hasExtraId())) {
            throw Problem.invalidField(place + "extraId", "must be left out: this network has no memo or tag")
                    .exception();
        }
        // The provider does not look at an EVM address's checksum.
        if (asset == null || address.matches("0[xX]\\p{XDigit}{40}")) {
            WalletAddress evm = Params.required(place + "address", address, WalletAddress::new);
            if (evm.value().matches("0x0+")) {
                throw Problem.invalidField(place + "address", "is the zero address, where money is lost")
                        .exception();
            } else if (asset == null) {
                return new SwapProvider.Account(evm.value(), null);
            }
        }
        if (!provider.isAddress(asset, address)) {
            throw Problem.invalidField(place + "address", "is not an address for " + asset.asset())
                    .exception();
        }
        return new SwapProvider.Account(address, extraId);
    }

    private Stream<SwapProvider.Listed> listed(Direction direction) {
        if (Instant.now().isAfter(known.until())) {
            known = new Known(provider.assets(), Instant.now().plus(KEEP_ASSETS));
        }
        return known.assets().stream()
                .filter(one ->
                        !one.asset().equals(home) && (direction == Direction.IN ? one.canSend() : one.canReceive()));
    }

    private static Problem unknown(Direction direction, SwapProvider.Pair pair) {
        return Problem.of(
                400,
                "unknown_route",
                "There is no route from " + pair.from() + " to " + pair.to(),
                direction.assetField());
    }
}
