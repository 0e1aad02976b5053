package io.swipeline.credit.fraud;

import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/fraud-cases/rules")
public class FraudRuleResource {

    private static final int MAX_RULES = 50;
    private static final int DAY = 86_400;
    private static final String RANGE = "must be from 1 to " + DAY;

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;

    public record NewFraudRule(
            @NotNull FraudRule.Measure measure,
            @NotNull Long threshold,

            @NotNull @Min(value = 1, message = RANGE) @Max(value = DAY, message = RANGE)
            Integer windowSeconds) {}

    FraudRuleResource(Database database, Idempotency idempotency, Caller caller) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "createFraudRule", summary = "Add a velocity rule for every card")
    public FraudRule create(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewFraudRule request) {
        long max = request.measure() == FraudRule.Measure.AMOUNT_CENTS ? Money.MAX_CENTS : Watch.MAX_TRIES - 1;
        if (request.threshold() < 1 || request.threshold() > max) {
            throw Problem.invalidField("threshold", "must be from 1 to " + max).exception();
        }
        FraudRule rule = new FraudRule(
                Id.next("frr"),
                request.measure(),
                request.threshold(),
                request.windowSeconds(),
                caller.origin(),
                Times.now());
        return idempotency.once(key, "POST /v1/fraud-cases/rules", request, FraudRule.class, tx -> {
            tx.run("LOCK fraud_rules IN SHARE ROW EXCLUSIVE MODE");
            if (tx.count("SELECT FROM fraud_rules") >= MAX_RULES) {
                throw Problem.limitReached("There can be at most " + MAX_RULES + " rules; delete one first")
                        .exception();
            }
            tx.insert("fraud_rules", List.of(rule));
            return rule;
        });
    }

    @GET
    @Operation(operationId = "listFraudRules", summary = "List the velocity rules")
    public Page<FraudRule> list() {
        return new Page<>(
                database.call(tx -> tx.list(FraudRule.class, "SELECT * FROM fraud_rules ORDER BY id DESC")), null);
    }

    @DELETE
    @Path("/{id}")
    @Operation(operationId = "deleteFraudRule", summary = "Remove a velocity rule")
    public void delete(@RestPath String id) {
        database.run(tx -> caller.checkMayChange(
                "rule",
                tx.find(FraudRule.class, "DELETE FROM fraud_rules WHERE id = ? RETURNING *", Params.id("id", id, "frr"))
                        .orElseThrow(Problem.notFound("rule")::exception)
                        .origin()));
    }
}
