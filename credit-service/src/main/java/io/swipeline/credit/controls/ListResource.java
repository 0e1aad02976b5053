package io.swipeline.credit.controls;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.values.Origin;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/controls/lists")
public class ListResource {

    private final Catalogue catalogue;

    /** It has values to {@code include}, or values to {@code exclude}. */
    public record NewList(
            @NotNull Reach scope,
            @Nullable String scopeId,
            @NotNull Dimension type,
            @Nullable List<NewCondition.@Nullable Code> include,
            @Nullable List<NewCondition.@Nullable Code> exclude,
            Control.@Nullable Mode mode) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ControlList(
            String id,
            Reach scope,
            String scopeId,
            Dimension type,
            @Nullable List<String> include,
            @Nullable List<String> exclude,
            Control.Mode mode,
            Origin origin,
            Instant createdAt) {

        static ControlList of(Control list) {
            Condition only = list.conditions().get(0);
            return new ControlList(
                    list.id(),
                    list.scope(),
                    list.scopeId(),
                    only.type(),
                    only.include(),
                    only.exclude(),
                    list.mode(),
                    list.origin(),
                    list.createdAt());
        }
    }

    ListResource(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @POST
    @ResponseStatus(201)
    @Scoped(Scope.CONTROLS_WRITE)
    @Operation(
            operationId = "createControlList",
            summary = "Allow only, or forbid, some merchants, countries or ways to pay")
    public ControlList create(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewList request) {
        Condition only = new NewCondition(request.type(), request.include(), request.exclude()).checked("");
        return ControlList.of(catalogue.create(
                key,
                Catalogue.LIST,
                new Catalogue.Draft(
                        request.scope(), request.scopeId(), List.of(only), null, null, null, null, request.mode())));
    }

    @GET
    @Scoped(Scope.CONTROLS_READ)
    @Operation(operationId = "listControlLists", summary = "List the lists")
    public Page<ControlList> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String scope,
            @RestQuery @Nullable String scopeId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return catalogue
                .list(Catalogue.LIST, customerId, scope, scopeId, cursor, limit)
                .map(ControlList::of);
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.CONTROLS_READ)
    @Operation(operationId = "getControlList", summary = "Read a list")
    public ControlList get(@RestPath String id) {
        return ControlList.of(catalogue.get(Catalogue.LIST, id));
    }

    @PATCH
    @Path("/{id}")
    @Scoped(Scope.CONTROLS_WRITE)
    @Operation(operationId = "updateControlList", summary = "Enforce a list, or put it in shadow mode")
    public ControlList update(@RestPath String id, @NotNull @Valid Catalogue.ModeChange request) {
        return ControlList.of(catalogue.switchMode(Catalogue.LIST, id, request.mode()));
    }

    @DELETE
    @Path("/{id}")
    @Scoped(Scope.CONTROLS_WRITE)
    @Operation(operationId = "deleteControlList", summary = "Remove a list")
    public void delete(@RestPath String id) {
        catalogue.delete(Catalogue.LIST, id);
    }
}
