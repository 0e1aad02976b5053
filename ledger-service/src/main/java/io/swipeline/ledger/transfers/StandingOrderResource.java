package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Teller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.changes.PendingChange;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}/standing-orders")
public class StandingOrderResource {
    private static final int MAX_OPEN = 500;

    private final Teller teller;
    private final StandingOrders orders;

    public record NewStandingOrder(
            @NotNull @Valid Payment payment, @NotNull @Valid Recurrence recurrence) {}

    StandingOrderResource(Teller teller, StandingOrders orders) {
        this.teller = teller;
        this.orders = orders;
    }

    @POST
    @ResponseStatus(202)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "createStandingOrder", summary = "Set up a standing order, once the customer confirms it")
    public Ordering.PendingOrder create(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewStandingOrder request) {
        return teller.once(key, accountId, request, Ordering.PendingOrder.class, (till, account) -> {
            Recurrence dates = request.recurrence();
            Ordering.checkOrderable(account, Transfer.Kind.ORDER);
            dates.check(till.now());
            if (till.tx()
                            .count(
                                    "SELECT FROM standing_orders WHERE account_id = ? AND " + StandingOrders.OPEN,
                                    account.id())
                    >= MAX_OPEN) {
                throw Problem.limitReached("An account can have at most " + MAX_OPEN + " standing orders")
                        .exception();
            }
            LocalDate first = dates.date(0).orElseThrow();
            String id = StandingOrders.SHELF
                    .add(
                            till.tx(),
                            new StandingOrder(
                                    StandingOrders.SHELF.nextId(),
                                    account.id(),
                                    StandingOrder.Status.CONFIRMATION_REQUIRED,
                                    request.payment(),
                                    dates,
                                    0,
                                    first,
                                    till.now().instant()))
                    .id();
            String summary = "Send %s, %s from %s"
                    .formatted(
                            request.payment().summary(),
                            Json.name(dates.frequency()).replace('_', ' '),
                            first);
            return Ordering.PendingOrder.of(
                    id, PendingChange.request(till.tx(), orders, account.customerId(), summary, id));
        });
    }

    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listStandingOrders", summary = "List an account's standing orders")
    public Page<StandingOrder> list(
            @RestPath String accountId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return teller.page(StandingOrders.SHELF, accountId, StandingOrders.SHELF.listing(cursor, limit));
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getStandingOrder", summary = "Read a standing order")
    public StandingOrder get(@RestPath String accountId, @RestPath String id) {
        return teller.read(StandingOrders.SHELF, accountId, id);
    }

    @DELETE
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "cancelStandingOrder", summary = "Cancel a standing order")
    public StandingOrder cancel(@RestPath String accountId, @RestPath String id) {
        return teller.change(
                StandingOrders.SHELF,
                accountId,
                id,
                (till, order) -> order.status() == StandingOrder.Status.ENDED
                        ? order
                        : StandingOrders.SHELF.update(till.tx(), order.id(), "status = 'canceled', next_date = NULL"));
    }
}
