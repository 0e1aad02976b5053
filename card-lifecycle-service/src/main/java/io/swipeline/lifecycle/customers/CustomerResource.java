package io.swipeline.lifecycle.customers;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/customers")
@Consumes(MediaType.APPLICATION_JSON)
public class CustomerResource {
    private final Database database;
    private final Idempotency idempotency;

    public record NewCustomer(
            @NotNull(message = "is required") WalletAddress wallet,
            @Nullable FundingMode fundingMode) {}

    CustomerResource(Database database, Idempotency idempotency) {
        this.database = database;
        this.idempotency = idempotency;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "createCustomer", summary = "Create a customer for a wallet")
    public Customer create(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewCustomer request) {
        FundingMode mode = requireNonNullElse(request.fundingMode(), FundingMode.DRAW_FIRST);
        Customer customer = Customer.open(request.wallet(), mode, Times.now());
        return idempotency.once(key, "POST /v1/customers", request, Customer.class, tx -> Customers.add(tx, customer));
    }

    @GET
    @Path("/{id}")
    @Operation(operationId = "getCustomer", summary = "Read a customer")
    public Customer get(@RestPath String id) {
        CustomerId customerId = Params.required("id", id, CustomerId::new);
        return database.call(tx -> Customers.find(tx, customerId)).orElseThrow(Problem.notFound("customer")::exception);
    }

    @GET
    @Operation(operationId = "listCustomers", summary = "List customers")
    public Page<Customer> list(
            @RestQuery @Nullable String wallet, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM customers", "id", cursor, limit)
                .where("wallet = ?", Params.optional("wallet", wallet, WalletAddress::new));
        return database.call(tx -> listing.read(tx, Customer.class, Customer::id));
    }
}
