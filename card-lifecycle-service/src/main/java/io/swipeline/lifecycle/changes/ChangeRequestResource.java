package io.swipeline.lifecycle.changes;

import io.swipeline.lifecycle.confirmations.Challenges;
import io.swipeline.lifecycle.confirmations.Confirmation;
import io.swipeline.lifecycle.confirmations.Means;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.events.ChangeRequestChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/confirmations")
public class ChangeRequestResource {

    private static final Duration TIME_TO_ARRIVE = Duration.ofSeconds(2);

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Challenges challenges;

    private record Asked(String id, Means means) {}

    ChangeRequestResource(Database database, Idempotency idempotency, Caller caller, Challenges challenges) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.challenges = challenges;
    }

    @GET
    @Path("/change-requests")
    @Scoped(Scope.CONFIRMATIONS_READ)
    @Operation(operationId = "listChangeRequests", summary = "List change requests")
    public Page<ChangeRequest> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM change_requests", "id", cursor, limit)
                .where("customer_id = ?", caller.filter(customerId))
                .where("status = ?", Params.choice("status", status, ChangeRequestChanged.Status.class));
        return database.call(tx -> listing.read(tx, ChangeRequest.class, ChangeRequest::id));
    }

    /** Its 202 can be quicker than the message that brings it here, so one that is unknown is waited for. */
    @GET
    @Path("/change-requests/{id}")
    @Scoped(Scope.CONFIRMATIONS_READ)
    @Operation(operationId = "getChangeRequest", summary = "Read a change request")
    public ChangeRequest get(@RestPath String id) {
        String wanted = Params.id("id", id, "chg");
        return database.await(TIME_TO_ARRIVE, tx -> ChangeRequests.find(tx, wanted))
                .filter(request -> caller.sees(request.customerId()))
                .orElseThrow(Problem.notFound("change request")::exception);
    }

    @POST
    @Path("/change-requests/{id}/confirmations")
    @ResponseStatus(201)
    @Scoped(Scope.CONFIRMATIONS_WRITE)
    @Operation(operationId = "confirmChangeRequest", summary = "Ask a customer for the proof that lets a change run")
    public Confirmation confirm(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @RestPath String id, @NotNull @Valid Means means) {
        ChangeRequest request = get(id);
        return challenges.deliver(idempotency.once(
                key, "POST /v1/confirmations/change-requests", new Asked(request.id(), means), Subject.class, tx -> {
                    ChangeRequests.checkWaiting(request);
                    return challenges.open(
                            tx,
                            Customers.lock(tx, request.customerId()),
                            new Challenges.Matter(Purpose.CHANGE_REQUEST, request.id(), request.summary()),
                            means);
                }));
    }

    /** Declining one again changes nothing. */
    @POST
    @Path("/change-requests/{id}/decline")
    @Scoped(Scope.CONFIRMATIONS_WRITE)
    @Operation(operationId = "declineChangeRequest", summary = "Decline a change request")
    public ChangeRequest decline(@RestPath String id) {
        ChangeRequest asked = get(id);
        return database.call(tx -> {
            Customers.lock(tx, asked.customerId());
            ChangeRequest request = ChangeRequests.find(tx, asked.id()).orElseThrow();
            if (request.status() == ChangeRequestChanged.Status.DECLINED) {
                return request;
            }
            ChangeRequests.checkWaiting(request);
            return ChangeRequests.decide(tx, request, ChangeRequestChanged.Status.DECLINED);
        });
    }
}
