package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Origin;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/controls/limits")
public class LimitResource {

    private static final int MAX_CONDITIONS = 100;
    private static final String RANGE = "must be from 0 to " + Money.MAX_CENTS;

    private final Catalogue catalogue;

    /** It has an {@code amountCents} or a {@code count}, and applies to the swipes that meet all its conditions. */
    public record NewLimit(
            @NotNull Reach scope,
            @Nullable String scopeId,
            @NotNull Period period,

            @Min(value = 0, message = RANGE) @Max(value = Money.MAX_CENTS, message = RANGE) @Nullable
            Long amountCents,

            @Max(value = Money.MAX_CENTS, message = RANGE) @Nullable
            Long positiveBalanceAmountCents,

            @Min(value = 0, message = RANGE) @Max(value = Money.MAX_CENTS, message = RANGE) @Nullable
            Long count,

            @Size(max = MAX_CONDITIONS) @Nullable List<@NotNull NewCondition> conditions,
            Control.@Nullable Mode mode) {}

    /** {@code onCard} marks a card's own {@code limit}. */
    public record Limit(
            String id,
            Reach scope,
            String scopeId,
            Period period,
            @Nullable Long amountCents,
            @Nullable Long positiveBalanceAmountCents,
            @Nullable Long count,
            List<Condition> conditions,
            Control.Mode mode,
            Origin origin,
            boolean onCard,
            Instant createdAt) {

        static Limit of(Control limit) {
            return new Limit(
                    limit.id(),
                    limit.scope(),
                    limit.scopeId(),
                    limit.window(),
                    limit.amountCents(),
                    limit.positiveCents(),
                    limit.count(),
                    limit.conditions(),
                    limit.mode(),
                    limit.origin(),
                    limit.onCard(),
                    limit.createdAt());
        }
    }

    LimitResource(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @POST
    @ResponseStatus(201)
    @Scoped(Scope.CONTROLS_WRITE)
    @Operation(operationId = "createLimit", summary = "Limit the amount or the number of purchases in a period")
    public Limit create(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewLimit request) {
        if (request.amountCents() == null && request.count() == null) {
            throw Problem.invalidField("amountCents", "or else count is required")
                    .exception();
        } else if (request.count() != null && request.amountCents() != null) {
            throw Problem.invalidField("count", "cannot go with amountCents; make a limit for each")
                    .exception();
        } else if (request.count() != null && request.period() == Period.TRANSACTION) {
            throw Problem.invalidField("count", "cannot go with the period transaction")
                    .exception();
        }
        if (request.positiveBalanceAmountCents() != null
                && (request.amountCents() == null || request.positiveBalanceAmountCents() < request.amountCents())) {
            throw Problem.invalidField("positiveBalanceAmountCents", "goes with amountCents, and must be at least that")
                    .exception();
        }
        List<NewCondition> given = requireNonNullElse(request.conditions(), List.of());
        List<Condition> conditions = IntStream.range(0, given.size())
                .mapToObj(index -> given.get(index).checked("conditions." + index + "."))
                .toList();
        return Limit.of(catalogue.create(
                key,
                Catalogue.LIMIT,
                new Catalogue.Draft(
                        request.scope(),
                        request.scopeId(),
                        conditions,
                        request.period(),
                        request.amountCents(),
                        request.positiveBalanceAmountCents(),
                        request.count(),
                        request.mode())));
    }

    @GET
    @Scoped(Scope.CONTROLS_READ)
    @Operation(operationId = "listLimits", summary = "List the limits")
    public Page<Limit> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String scope,
            @RestQuery @Nullable String scopeId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return catalogue
                .list(Catalogue.LIMIT, customerId, scope, scopeId, cursor, limit)
                .map(Limit::of);
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.CONTROLS_READ)
    @Operation(operationId = "getLimit", summary = "Read a limit")
    public Limit get(@RestPath String id) {
        return Limit.of(catalogue.get(Catalogue.LIMIT, id));
    }

    @PATCH
    @Path("/{id}")
    @Scoped(Scope.CONTROLS_WRITE)
    @Operation(operationId = "updateLimit", summary = "Enforce a limit, or put it in shadow mode")
    public Limit update(@RestPath String id, @NotNull @Valid Catalogue.ModeChange request) {
        return Limit.of(catalogue.switchMode(Catalogue.LIMIT, id, request.mode()));
    }

    @DELETE
    @Path("/{id}")
    @Scoped(Scope.CONTROLS_WRITE)
    @Operation(operationId = "deleteLimit", summary = "Remove a limit")
    public void delete(@RestPath String id) {
        catalogue.delete(Catalogue.LIMIT, id);
    }
}
