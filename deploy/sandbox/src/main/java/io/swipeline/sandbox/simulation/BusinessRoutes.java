package io.swipeline.sandbox.simulation;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.events.IdentificationChanged;
import io.swipeline.platform.values.Country;
import io.swipeline.sandbox.cardholders.Companies;
import io.swipeline.sandbox.web.Routes;
import io.vertx.ext.web.Router;
import org.jspecify.annotations.Nullable;

/** Plays a company, and its people's calls with the identity provider. */
public record BusinessRoutes(Companies companies) {

    private record NewCompany(@Nullable String name) {}

    private record Call(
            IdentificationChanged.@Nullable Status status,
            @Nullable Country documentCountry) {}

    public void addTo(Router router) {
        Routes.serve(
                router.post("/businesses"),
                201,
                context -> companies.onboard(requireNonNullElse(
                        Routes.body(context, NewCompany.class).name(), "Example Works GmbH")));
        Routes.serve(router.post("/identifications/:id"), 200, context -> {
            Call call = Routes.body(context, Call.class);
            return companies
                    .identity()
                    .finish(
                            Routes.id("id", context.pathParam("id")),
                            requireNonNullElse(call.status(), IdentificationChanged.Status.SUCCESSFUL),
                            requireNonNullElse(call.documentCountry(), new Country("DE")));
        });
    }
}
