package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Scope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What a list or a limit would do, before it is enforced. */
@Path("/v1/controls")
public class TrialResource {

    private final Database database;
    private final Catalogue catalogue;
    private final Backtests backtests;
    private final Caller caller;

    TrialResource(Database database, Catalogue catalogue, Backtests backtests, Caller caller) {
        this.caller = caller;
        this.database = database;
        this.catalogue = catalogue;
        this.backtests = backtests;
    }

    @GET
    @Path("/backtests/{controlId}")
    @Scoped(Scope.CONTROLS_READ)
    @Operation(
            operationId = "getBacktest",
            summary = "Work out what a list or a limit would have declined in the last 30 days")
    public Backtests.Backtest backtest(@RestPath String controlId) {
        return backtests.run(control(controlId));
    }

    @GET
    @Path("/shadow-declines")
    @Scoped(Scope.CONTROLS_READ)
    @Operation(operationId = "listShadowDeclines", summary = "List what controls in shadow mode would have declined")
    public Page<ShadowDecline> shadowDeclines(
            @RestQuery @Nullable String controlId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM shadow_declines", "id", cursor, limit)
                .where(
                        "control_id = lower(?)",
                        caller.customer().isEmpty()
                                ? Params.text("controlId", controlId)
                                : Optional.of(control(requireNonNullElse(controlId, ""))
                                        .id()));
        return database.call(tx -> listing.read(tx, ShadowDecline.class, ShadowDecline::id));
    }

    private Control control(String id) {
        boolean list = id.strip().toLowerCase(Locale.ROOT).startsWith(Catalogue.LIST);
        return catalogue.get(
                list ? Catalogue.LIST : Catalogue.LIMIT,
                Params.id("controlId", id, list ? Catalogue.LIST : Catalogue.LIMIT));
    }
}
