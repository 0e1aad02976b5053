package io.swipeline.sandbox.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Recent;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import java.net.URI;
import java.time.LocalDate;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** It makes up a company for any name, and for any number that does not end in 404. An order is complete when it is asked for again. */
public final class RegisterStandIn {
    private static final String EXTRACT =
            Base64.getEncoder().encodeToString("%PDF-1.4\n% From the register\n%%EOF\n".getBytes(UTF_8));

    private final Desk desk;
    private final Map<String, Boolean> ordered = Collections.synchronizedMap(new Recent<>(10_000));

    private record Entry(
            String name,
            String registrationNumber,
            @Nullable String registrationIssuer,
            @Nullable String legalForm,
            @Nullable LocalDate registeredOn) {}

    private record Matches(List<Entry> companies) {}

    private record Extract(String type, String base64) {}

    private record Delivery(boolean complete, List<Extract> documents) {}

    public RegisterStandIn(Vertx vertx, URI gateway) {
        desk = new Desk("register", gateway);
        desk.open(vertx, router -> {
            Routes.serve(
                    router.get("/companies"),
                    200,
                    context -> new Matches(List.of(new Entry(
                            context.request().getParam("name", ""), "HRB 12345", "Amtsgericht Köln", null, null))));
            Routes.serve(
                    router.get("/company"),
                    200,
                    context -> entry(
                            context.request().getParam("number", ""),
                            context.request().getParam("issuer", "")));
            Routes.serve(
                    router.put("/orders/:id"),
                    200,
                    context -> order(
                            vertx,
                            context.pathParam("id"),
                            Routes.body(context, JsonNode.class).path("number").asText()));
        });
    }

    public Map<String, String> settings(boolean forGateway) {
        return desk.settings(forGateway);
    }

    private static Entry entry(String number, String issuer) {
        if (number.endsWith("404")) {
            throw Problem.notFound("company").exception();
        }
        return new Entry(
                "Example Works GmbH", number, issuer.isEmpty() ? null : issuer, "gmbh", LocalDate.of(2012, 5, 9));
    }

    private Delivery order(Vertx vertx, String id, String number) {
        if (ordered.putIfAbsent(id, true) == null) {
            vertx.executeBlocking(
                    () -> {
                        desk.callBack(id);
                        return id;
                    },
                    false);
            return new Delivery(false, List.of());
        }
        return new Delivery(
                true,
                number.endsWith("404")
                        ? List.of()
                        : List.of(new Extract("register_extract", EXTRACT), new Extract("shareholders_list", EXTRACT)));
    }
}
