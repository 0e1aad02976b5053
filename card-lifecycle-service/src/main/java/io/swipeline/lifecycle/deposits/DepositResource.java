package io.swipeline.lifecycle.deposits;

import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.depositcontracts.DepositContracts;
import io.swipeline.lifecycle.swaps.Asset;
import io.swipeline.lifecycle.swaps.Direction;
import io.swipeline.lifecycle.swaps.Quotes;
import io.swipeline.lifecycle.swaps.Route;
import io.swipeline.lifecycle.swaps.Routes;
import io.swipeline.lifecycle.swaps.SwapProvider;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.DepositChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/deposits")
public class DepositResource {
    private static final Duration LIFETIME = Duration.ofDays(1);
    private static final int MAX_WAITING = 20;

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Routes routes;
    private final Quotes quotes;
    private final DepositContracts contracts;
    private final Rpc rpc;

    public record DepositRoute(@NotNull @Valid Asset source) {}

    /** Decimal strings, in whole units of the source. There may be no most. */
    public record DepositRange(String minAmount, @Nullable String maxAmount) {}

    /** {@code amount} is a decimal string, in whole units of the source. */
    public record DepositEstimate(
            @NotNull @Valid Asset source, @NotNull String amount) {}

    /** Where the source goes back to if the swap fails. */
    public record RefundAddress(
            @NotNull @Text String address, @Text @Nullable String extraId) {}

    public record NewDeposit(
            @Nullable CustomerId customerId,
            @NotNull @Valid Asset source,
            @NotNull String amount,
            @Nullable String quoteId,
            @Valid @Nullable RefundAddress refund) {}

    DepositResource(
            Database database,
            Idempotency idempotency,
            Caller caller,
            Routes routes,
            Quotes quotes,
            DepositContracts contracts,
            Rpc rpc) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.routes = routes;
        this.quotes = quotes;
        this.contracts = contracts;
        this.rpc = rpc;
    }

    @GET
    @Path("/assets")
    @Scoped(Scope.DEPOSITS_READ)
    @Operation(operationId = "listDepositAssets", summary = "List what can be deposited")
    public Page<Routes.Supported> assets(
            @RestQuery @Nullable String q, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return routes.list(Direction.IN, q, cursor, limit);
    }

    @POST
    @Path("/range")
    @Scoped(Scope.DEPOSITS_READ)
    @Operation(
            operationId = "getDepositRange",
            summary = "Get the least and the most of an asset that can be deposited")
    public DepositRange range(@NotNull @Valid DepositRoute request) {
        SwapProvider.Range range = routes.range(routes.find(Direction.IN, request.source()));
        return new DepositRange(Quotes.text(range.min()), range.max() == null ? null : Quotes.text(range.max()));
    }

    @POST
    @Path("/estimate")
    @Scoped(Scope.DEPOSITS_READ)
    @Operation(operationId = "estimateDeposit", summary = "Quote the USDC that an amount would give")
    public Quotes.Quote estimate(@NotNull @Valid DepositEstimate request) {
        BigDecimal amount = decimal(request.amount());
        return quotes.make(routes.find(Direction.IN, request.source()), amount);
    }

    @POST
    @ResponseStatus(201)
    @Scoped(Scope.DEPOSITS_WRITE)
    @Operation(operationId = "createDeposit", summary = "Get the address to send a deposit to")
    public Deposit create(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewDeposit request) {
        CustomerId customer = caller.actingFor(request.customerId());
        return get(idempotency
                .onceAfter(key, "POST /v1/deposits", request, Subject.class, () -> prepare(customer, request))
                .id());
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.DEPOSITS_READ)
    @Operation(operationId = "getDeposit", summary = "Read a deposit")
    public Deposit get(@RestPath String id) {
        return database.call(tx -> DepositErrand.find(tx, Params.id("id", id, "dep")))
                .filter(found -> caller.sees(found.customerId()))
                .orElseThrow(Problem.notFound("deposit")::exception);
    }

    @GET
    @Scoped(Scope.DEPOSITS_READ)
    @Operation(operationId = "listDeposits", summary = "List deposits")
    public Page<Deposit> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM deposits", "id", cursor, limit)
                .where("customer_id = ?", caller.filter(customerId))
                .where("status = ?", Params.choice("status", status, DepositChanged.Status.class));
        return database.call(tx -> listing.read(tx, Deposit.class, Deposit::id));
    }

    private Function<Tx, Subject> prepare(CustomerId customer, NewDeposit request) {
        BigDecimal amount = decimal(request.amount());
        Route route = routes.find(Direction.IN, request.source());
        RefundAddress back = request.refund();
        SwapProvider.Account refund =
                back == null ? null : routes.checkAccount(route, "refund.", back.address(), back.extraId());
        // Here too, so that no exchange is made for a deposit that is then refused.
        database.run(tx -> checkRoom(tx, customer));
        WalletAddress address = contracts.addressOf(customer);
        long block = rpc.blockNumber();
        Optional<SwapProvider.Swap> swap =
                quotes.order(route, amount, request.quoteId(), new SwapProvider.Account(address.value(), null), refund);
        return tx -> {
            AccountId account = Customers.lock(tx, customer).accountId();
            checkRoom(tx, customer);
            Instant now = Times.now();
            Deposit deposit = new Deposit(
                    Id.next("dep"),
                    customer,
                    account,
                    DepositChanged.Status.AWAITING_FUNDS,
                    route.pair().from(),
                    Quotes.text(amount),
                    swap.map(SwapProvider.Swap::payinAddress).orElse(address.value()),
                    swap.map(SwapProvider.Swap::payinExtraId).orElse(null),
                    address,
                    swap.orElse(null),
                    null,
                    swap.map(SwapProvider.Swap::validUntil).orElse(now.plus(LIFETIME)),
                    1,
                    now);
            tx.insert("deposits", List.of(deposit));
            tx.run("UPDATE deposits SET next_block = ? WHERE id = ?", block + 1, deposit.id());
            tx.publish(deposit.event());
            Errands.schedule(tx, DepositErrand.KIND, deposit.id());
            return new Subject(deposit.id());
        };
    }

    private static void checkRoom(Tx tx, CustomerId customer) {
        if (tx.count("SELECT FROM deposits WHERE customer_id = ? AND status = 'awaiting_funds'", customer)
                >= MAX_WAITING) {
            throw Problem.limitReached("A customer can have at most " + MAX_WAITING + " deposits awaiting funds")
                    .exception();
        }
    }

    private static BigDecimal decimal(String text) {
        if (!text.strip().matches("\\d{1,18}(\\.\\d{1,18})?")) {
            throw Problem.invalidField(
                            "amount",
                            "must be a decimal such as 0.015, with a point and at most 18 digits on each side")
                    .exception();
        }
        return new BigDecimal(text.strip());
    }
}
