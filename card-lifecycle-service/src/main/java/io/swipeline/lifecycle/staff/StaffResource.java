package io.swipeline.lifecycle.staff;

import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.cards.Actor;
import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.cards.Moves;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.lifecycle.people.People;
import io.swipeline.lifecycle.people.Person;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.changes.PendingChange;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.CardStatus;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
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

@Path("/v1/businesses/{businessId}")
public class StaffResource {
    private final Clerk clerk;
    private final People people;
    private final Authorization authorization;

    /** {@code approverId} is the representative who must confirm it. */
    public record AuthorizationRequest(
            @NotNull String personId, @NotNull String approverId) {}

    StaffResource(Clerk clerk, People people, Authorization authorization) {
        this.clerk = clerk;
        this.people = people;
        this.authorization = authorization;
    }

    @PUT
    @Path("/authorized-persons/{personId}")
    @Operation(operationId = "authorizeRepresentative", summary = "Make a legal representative an authorized person")
    public Role authorize(@RestPath String businessId, @RestPath String personId) {
        return clerk.change(businessId, (tx, business) -> {
            Person person = people.get(tx, Params.id("personId", personId, Person.PREFIX));
            Structure structure = new Structure(tx, business);
            Authorization.checkReviewed(tx, structure);
            if (!structure.representatives().contains(person.id())) {
                throw Problem.of(
                                409,
                                "approval_required",
                                "They are no legal representative, so one must approve; POST to /authorized-persons",
                                "personId")
                        .exception();
            }
            return Authorization.grant(tx, business.id(), person);
        });
    }

    @POST
    @Path("/authorized-persons")
    @ResponseStatus(202)
    @Operation(
            operationId = "requestAuthorizedPerson",
            summary = "Make anyone else an authorized person, once a representative confirms it")
    public PendingChange request(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String businessId,
            @NotNull @Valid AuthorizationRequest request) {
        return clerk.once(
                key,
                businessId,
                request,
                PendingChange.class,
                (tx, business) -> authorization.request(
                        tx,
                        business,
                        people.named(tx, business, "personId", request.personId()),
                        people.named(tx, "approverId", request.approverId())));
    }

    @DELETE
    @Path("/authorized-persons/{personId}")
    @Operation(operationId = "removeAuthorizedPerson", summary = "Take a person's authority away")
    public void unauthorize(@RestPath String businessId, @RestPath String personId) {
        remove(businessId, Role.Kind.AUTHORIZED, personId);
    }

    @PUT
    @Path("/employees/{personId}")
    @Operation(operationId = "addEmployee", summary = "Make a person an employee")
    public Role employ(@RestPath String businessId, @RestPath String personId) {
        return clerk.change(
                businessId,
                (tx, business) -> Role.grant(tx, business.id(), Role.Kind.EMPLOYEE, people.of(tx, business, personId)));
    }

    @DELETE
    @Path("/employees/{personId}")
    @Operation(
            operationId = "removeEmployee",
            summary = "Let an employee go, which closes their cards on the business's credit")
    public void dismiss(@RestPath String businessId, @RestPath String personId) {
        remove(businessId, Role.Kind.EMPLOYEE, personId);
    }

    @GET
    @Path("/roles")
    @Operation(operationId = "listBusinessRoles", summary = "List a business's authorized persons and employees")
    public Page<Role> list(
            @RestPath String businessId,
            @RestQuery @Nullable String kind,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return clerk.read(
                businessId,
                (tx, business) -> new Listing(
                                "SELECT * FROM business_roles", "(person_id || kind) COLLATE \"C\"", cursor, limit)
                        .where("business_id = ?", Optional.of(business.id()))
                        .where("kind = ?", Params.choice("kind", kind, Role.Kind.class))
                        .read(tx, Role.class, role -> role.personId() + Json.name(role.kind())));
    }

    /** Whoever has no role left has no card left. */
    private void remove(String businessId, Role.Kind kind, String personId) {
        clerk.change(businessId, (tx, business) -> {
            Role gone = tx.find(
                            Role.class,
                            "DELETE FROM business_roles WHERE business_id = ? AND kind = ? AND person_id = ? RETURNING *",
                            business.id(),
                            kind,
                            Params.id("personId", personId, Person.PREFIX))
                    .orElseThrow(Problem.notFound("role")::exception);
            Customers.lock(tx, gone.customerId());
            if (!tx.exists(
                    "SELECT FROM business_roles WHERE business_id = ? AND customer_id = ?",
                    business.id(),
                    gone.customerId())) {
                List<Card> cards = tx.list(
                        Card.class,
                        "SELECT * FROM cards WHERE customer_id = ? AND account_id IN (SELECT id FROM cash_accounts WHERE business_id = ? AND kind = 'credit')",
                        gone.customerId(),
                        business.id());
                cards.stream()
                        .filter(card -> card.status() == CardStatus.PROCESSING)
                        .forEach(card -> {
                            throw Problem.wrongStatus(
                                            "card " + card.id(), card.status(), "it cannot be closed yet; try again")
                                    .exception();
                        });
                cards.stream()
                        .filter(card -> Moves.LIVE.contains(card.status()))
                        .forEach(card -> Cards.move(tx, card, CardStatus.CLOSED, Actor.PROGRAM));
            }
            return gone;
        });
    }
}
