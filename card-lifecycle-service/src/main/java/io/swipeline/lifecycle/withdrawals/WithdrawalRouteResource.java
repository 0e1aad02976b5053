package io.swipeline.lifecycle.withdrawals;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.swipeline.lifecycle.swaps.Asset;
import io.swipeline.lifecycle.swaps.Direction;
import io.swipeline.lifecycle.swaps.Quotes;
import io.swipeline.lifecycle.swaps.Route;
import io.swipeline.lifecycle.swaps.Routes;
import io.swipeline.lifecycle.swaps.SwapProvider;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What to ask before a withdrawal. */
@Path("/v1/withdrawals")
public class WithdrawalRouteResource {
    private final Routes routes;
    private final Quotes quotes;

    /** A whole destination may be sent, of which only the currency and the network count here. */
    @JsonIgnoreProperties({"address", "extraId"})
    public record DestinationAsset(
            @NotNull @Text(max = 30) String currency,
            @NotNull @Text(max = 30) String network) {}

    public record WithdrawalRoute(@NotNull @Valid DestinationAsset destination) {}

    public record WithdrawalRange(long minAmountCents, long maxAmountCents) {}

    public record WithdrawalEstimate(
            @NotNull @Valid DestinationAsset destination,
            @NotNull Long amountCents) {}

    WithdrawalRouteResource(Routes routes, Quotes quotes) {
        this.routes = routes;
        this.quotes = quotes;
    }

    @GET
    @Path("/assets")
    @Scoped(Scope.WITHDRAWALS_READ)
    @Operation(operationId = "listWithdrawalAssets", summary = "List what can be withdrawn to")
    public Page<Routes.Supported> assets(
            @RestQuery @Nullable String q, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return routes.list(Direction.OUT, q, cursor, limit);
    }

    @POST
    @Path("/range")
    @Scoped(Scope.WITHDRAWALS_READ)
    @Operation(operationId = "getWithdrawalRange", summary = "Get the least and the most that a route takes")
    public WithdrawalRange range(@NotNull @Valid WithdrawalRoute request) {
        SwapProvider.Range range = routes.range(route(request.destination()));
        return new WithdrawalRange(
                cents(range.min(), RoundingMode.CEILING),
                range.max() == null ? Money.MAX_CENTS : cents(range.max(), RoundingMode.FLOOR));
    }

    @POST
    @Path("/estimate")
    @Scoped(Scope.WITHDRAWALS_READ)
    @Operation(operationId = "estimateWithdrawal", summary = "Quote what the destination would receive")
    public Quotes.Quote estimate(@NotNull @Valid WithdrawalEstimate request) {
        return quotes.make(
                route(request.destination()),
                BigDecimal.valueOf(Params.cents("amountCents", request.amountCents()), 2));
    }

    private Route route(DestinationAsset destination) {
        return routes.find(Direction.OUT, new Asset(destination.currency(), destination.network()));
    }

    private static long cents(BigDecimal dollars, RoundingMode rounding) {
        return dollars.movePointRight(2)
                .setScale(0, rounding)
                .min(BigDecimal.valueOf(Money.MAX_CENTS))
                .longValueExact();
    }
}
