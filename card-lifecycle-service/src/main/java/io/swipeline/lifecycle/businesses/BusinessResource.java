package io.swipeline.lifecycle.businesses;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.BusinessChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/businesses")
public class BusinessResource {

    private final Database database;
    private final Idempotency idempotency;

    public record NewBusiness(
            @NotNull @Text String name, @NotNull @Valid Address address) {}

    BusinessResource(Database database, Idempotency idempotency) {
        this.database = database;
        this.idempotency = idempotency;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "createBusiness", summary = "Create a business")
    public Business create(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewBusiness request) {
        return idempotency.once(key, "POST /v1/businesses", request, Business.class, tx -> {
            Business business = new Business(BusinessId.next(), request.name(), request.address(), Times.now());
            tx.insert("businesses", List.of(business));
            tx.publish(new BusinessChanged(business.id(), 1));
            return business;
        });
    }

    @GET
    @Path("/{id}")
    @Operation(operationId = "getBusiness", summary = "Read a business")
    public Business get(@RestPath String id) {
        BusinessId businessId = Params.required("id", id, BusinessId::new);
        return database.call(tx -> Businesses.find(tx, businessId))
                .orElseThrow(Problem.notFound("business")::exception);
    }

    @GET
    @Operation(operationId = "listBusinesses", summary = "List businesses")
    public Page<Business> list(@RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM businesses", "id", cursor, limit);
        return database.call(tx -> listing.read(tx, Business.class, Business::id));
    }
}
