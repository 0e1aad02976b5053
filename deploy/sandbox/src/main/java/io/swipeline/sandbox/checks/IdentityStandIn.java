package io.swipeline.sandbox.checks;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.IdentificationChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Country;
import io.swipeline.sandbox.state.Shelf;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A screening is red for a name that contains "sanction", and yellow for one that contains "review". */
public final class IdentityStandIn {
    private final Desk desk;
    private final Shelf<Outcome> outcomes;

    public record Outcome(
            IdentificationChanged.Status status,
            String url,
            @Nullable String reason,
            @Nullable Country documentCountry) {}

    private record Finding(String result) {}

    public IdentityStandIn(Vertx vertx, Path folder, URI gateway) throws IOException {
        desk = new Desk("identity", gateway);
        outcomes = new Shelf<>(folder, Outcome.class, Problem.notFound("identification")::exception);
        desk.open(vertx, router -> {
            Routes.serve(
                    router.put("/identifications/:id"),
                    200,
                    context -> start(Routes.id("id", context.pathParam("id")), gateway));
            Routes.serve(router.get("/identifications/:id"), 200, context -> outcomes.get(context.pathParam("id")));
            Routes.serve(router.post("/screenings"), 200, context -> {
                String name = Routes.body(context, JsonNode.class)
                        .path("name")
                        .asText()
                        .toLowerCase(Locale.ROOT);
                return new Finding(name.contains("sanction") ? "red" : name.contains("review") ? "yellow" : "green");
            });
        });
    }

    public Map<String, String> settings(boolean forGateway) {
        return desk.settings(forGateway);
    }

    /** Plays the person's call. */
    public Outcome finish(String id, IdentificationChanged.Status status, Country documentCountry) {
        Outcome outcome = outcomes.put(
                id,
                new Outcome(
                        status,
                        outcomes.get(id).url(),
                        status == IdentificationChanged.Status.SUCCESSFUL ? null : "The connection was poor",
                        documentCountry));
        desk.callBack(id);
        return outcome;
    }

    private synchronized Outcome start(String id, URI gateway) {
        return outcomes.find(id)
                .orElseGet(() -> outcomes.put(
                        id,
                        new Outcome(
                                IdentificationChanged.Status.PENDING,
                                gateway.resolve("/sandbox/identifications/" + id)
                                        .toString(),
                                null,
                                null)));
    }
}
