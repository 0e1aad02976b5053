package io.swipeline.lifecycle.people;

import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/businesses/{businessId}/people")
public class PersonResource {
    private static final int MAX_PEOPLE = 10_000;

    private final Clerk clerk;
    private final People people;
    private final Caller caller;

    /** Once it is set, {@code customerId} cannot change. */
    public record NewPerson(
            @Nullable CustomerId customerId, @NotNull @Valid PersonDetails details) {}

    PersonResource(Clerk clerk, People people, Caller caller) {
        this.caller = caller;
        this.clerk = clerk;
        this.people = people;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "createPerson", summary = "Enter a person under a business")
    public Person create(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String businessId,
            @NotNull @Valid NewPerson request) {
        PersonDetails details = request.details().checked();
        Subject made = clerk.once(key, businessId, request, Subject.class, (tx, business) -> {
            Clerk.checkRoom(tx.count("SELECT FROM people WHERE business_id = ?", business.id()), MAX_PEOPLE, "people");
            return new Subject(people.save(
                            tx,
                            new Person(
                                    Id.next(Person.PREFIX),
                                    business.id(),
                                    customer(tx, request),
                                    details,
                                    people.isRedElsewhere(tx, details) ? DueDiligence.RED : DueDiligence.PENDING,
                                    Times.now()))
                    .id());
        });
        return get(businessId, made.id());
    }

    @PUT
    @Path("/{personId}")
    @Operation(operationId = "updatePerson", summary = "Replace a person's details")
    public Person update(@RestPath String businessId, @RestPath String personId, @NotNull @Valid NewPerson request) {
        PersonDetails details = request.details().checked();
        return clerk.change(businessId, (tx, business) -> {
            Person old = people.of(tx, business, personId);
            boolean same = old.details().isDocumentedAs(details);
            if (old.customerId() != null
                    && request.customerId() != null
                    && !old.customerId().equals(request.customerId())) {
                throw Problem.invalidField("customerId", "cannot change").exception();
            } else if (!same
                    && tx.exists(
                            "SELECT FROM person_identifications WHERE person_id = ? AND status <> 'expired' AND NOT (status = 'failed' AND ?)",
                            old.id(),
                            caller.isAdmin())) {
                throw Problem.of(
                                409,
                                "person_identified",
                                "The name, birth and nationality cannot change once an identification has begun",
                                "details")
                        .exception();
            } else if (!Fatca.hard(details, List.of()).containsAll(Fatca.hard(old.details(), List.of()))
                    || (!same && old.dueDiligence() == DueDiligence.RED)) {
                caller.checkIsAdmin("Taking back what a person was refused for", "details");
            }
            return people.save(
                    tx,
                    new Person(
                            old.id(),
                            old.businessId(),
                            old.customerId() == null ? customer(tx, request) : old.customerId(),
                            details,
                            same ? old.dueDiligence() : old.dueDiligence().afterRenaming(),
                            old.createdAt()));
        });
    }

    @GET
    @Path("/{personId}")
    @Operation(operationId = "getPerson", summary = "Read a person")
    public Person get(@RestPath String businessId, @RestPath String personId) {
        return clerk.read(businessId, (tx, business) -> people.of(tx, business, personId));
    }

    @GET
    @Operation(operationId = "listPeople", summary = "List the people who are entered under a business")
    public Page<Person> list(
            @RestPath String businessId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return clerk.read(
                        businessId,
                        (tx, business) -> new Listing("SELECT * FROM people", "id", cursor, limit)
                                .where("business_id = ?", Optional.of(business.id()))
                                .read(tx, People.Row.class, People.Row::id))
                .map(people::open);
    }

    private static @Nullable CustomerId customer(Tx tx, NewPerson request) {
        return request.customerId() == null
                ? null
                : Customers.lockNamed(tx, request.customerId()).id();
    }
}
