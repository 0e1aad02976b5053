package io.swipeline.lifecycle.businesses;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.BusinessChanged;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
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
    private final Clerk clerk;
    private final Caller caller;

    public record NewBusiness(
            @NotNull @Text String name,
            @NotNull @Valid Address address,
            @Valid @Nullable Profile profile) {}

    /** Each part that is given is replaced whole. */
    public record BusinessUpdate(
            @Text @Nullable String name,
            @Valid @Nullable Address address,
            @Valid @Nullable Profile profile) {}

    BusinessResource(Database database, Idempotency idempotency, Clerk clerk, Caller caller) {
        this.caller = caller;
        this.database = database;
        this.idempotency = idempotency;
        this.clerk = clerk;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "createBusiness", summary = "Create a business")
    public Business create(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewBusiness request) {
        Profile profile = request.profile() == null ? null : request.profile().checked();
        return idempotency.once(key, "POST /v1/businesses", request, Business.class, tx -> {
            Business business = new Business(
                    BusinessId.next(),
                    request.name(),
                    request.address(),
                    profile,
                    List.of(),
                    null,
                    DueDiligence.PENDING,
                    1,
                    Times.now());
            tx.insert("businesses", List.of(business));
            tx.publish(new BusinessChanged(business.id(), 1));
            Businesses.changed(tx, business.id());
            return business;
        });
    }

    @GET
    @Path("/{businessId}")
    @Operation(operationId = "getBusiness", summary = "Read a business")
    public Business get(@RestPath String businessId) {
        return clerk.read(businessId, (tx, business) -> business);
    }

    /** A new name is screened again, unless the old one was found red. */
    @PATCH
    @Path("/{businessId}")
    @Operation(operationId = "updateBusiness", summary = "Change a business's name, address or profile")
    public Business update(@RestPath String businessId, @NotNull @Valid BusinessUpdate request) {
        Optional<Profile> profile = Optional.ofNullable(request.profile()).map(Profile::checked);
        return clerk.change(businessId, (tx, business) -> {
            if (business.profile() != null
                    && business.profile().fatcaRelevant()
                    && profile.filter(next -> !next.fatcaRelevant()).isPresent()) {
                caller.checkIsAdmin("Taking this back", "profile.fatcaRelevant");
            }
            String name = requireNonNullElse(request.name(), business.name());
            DueDiligence screened = name.equals(business.name())
                    ? business.dueDiligence()
                    : business.dueDiligence().afterRenaming();
            return Businesses.update(
                    tx,
                    business.id(),
                    "name = ?, address = ?::jsonb, profile = coalesce(?::jsonb, profile), due_diligence = ?",
                    name,
                    requireNonNullElse(request.address(), business.address()),
                    profile,
                    screened);
        });
    }

    @GET
    @Operation(operationId = "listBusinesses", summary = "List businesses")
    public Page<Business> list(@RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM businesses", "id", cursor, limit);
        return database.call(tx -> listing.read(tx, Business.class, Business::id));
    }

    @GET
    @Path("/legal-forms")
    @Operation(
            operationId = "getLegalForms",
            summary =
                    "List the tax countries, sectors and legal forms that go together, and the documents that each needs")
    public LegalForms legalForms() {
        return LegalForms.ALL;
    }
}
