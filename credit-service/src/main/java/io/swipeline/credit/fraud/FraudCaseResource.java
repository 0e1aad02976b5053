package io.swipeline.credit.fraud;

import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.events.FraudCaseChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Scope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/fraud-cases")
public class FraudCaseResource {

    private final Database database;
    private final Caller caller;

    FraudCaseResource(Database database, Caller caller) {
        this.database = database;
        this.caller = caller;
    }

    @GET
    @Scoped(Scope.FRAUD_READ)
    @Operation(operationId = "listFraudCases", summary = "List fraud cases")
    public Page<FraudCase> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String cardId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM fraud_cases", "id", cursor, limit)
                .where("customer_id = ?", caller.filter(customerId))
                .where("card_id = ?", Params.optional("cardId", cardId, CardId::new))
                .where("status = ?", Params.choice("status", status, FraudCaseChanged.Status.class));
        return database.call(tx -> listing.read(tx, FraudCase.class, FraudCase::id));
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.FRAUD_READ)
    @Operation(operationId = "getFraudCase", summary = "Read a fraud case")
    public FraudCase get(@RestPath String id) {
        return database.call(tx -> FraudCases.find(tx, Params.id("id", id, "frd")))
                .filter(found -> caller.sees(found.customerId()))
                .orElseThrow(Problem.notFound("fraud case")::exception);
    }

    @POST
    @Path("/{id}/confirmation")
    @Scoped(Scope.FRAUD_WRITE)
    @Operation(operationId = "confirmFraudCase", summary = "Say that it was fraud, which blocks the card")
    public FraudCase confirm(@RestPath String id) {
        return answer(id, FraudCaseChanged.Status.CONFIRMED);
    }

    @POST
    @Path("/{id}/clearance")
    @Scoped(Scope.FRAUD_WRITE)
    @Operation(operationId = "clearFraudCase", summary = "Say that it was the customer, who can then try again")
    public FraudCase clear(@RestPath String id) {
        return answer(id, FraudCaseChanged.Status.CLEARED);
    }

    /** The same answer again changes nothing. */
    private FraudCase answer(String id, FraudCaseChanged.Status status) {
        FraudCase asked = get(id);
        FraudCase closed = database.call(tx -> FraudCases.close(
                tx, asked, Instant.now().isBefore(asked.expiresAt()) ? status : FraudCaseChanged.Status.EXPIRED));
        if (closed.status() != status) {
            throw Problem.wrongStatus("fraud case", closed.status(), "it takes no answer")
                    .exception();
        }
        return closed;
    }
}
