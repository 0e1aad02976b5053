package io.swipeline.sandbox.rain;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.web.Routes;
import io.vertx.ext.web.RoutingContext;
import java.util.stream.Stream;

/** A request to the stand-in. What it lacks is empty. */
record Call(RoutingContext context) {

    private static final int DEFAULT_LIMIT = 20;

    String id() {
        return context.pathParam("id");
    }

    String header(String name) {
        return requireNonNullElse(context.request().getHeader(name), "");
    }

    String param(String name) {
        return context.request().getParam(name, "");
    }

    int limit() {
        if (!param("limit").matches("|100|[1-9]\\d?")) {
            throw new RainError(400, "limit must be from 1 to 100");
        }
        return param("limit").isEmpty() ? DEFAULT_LIMIT : Integer.parseInt(param("limit"));
    }

    JsonNode body() {
        return Routes.body(context, JsonNode.class);
    }

    String text(String field) {
        return body().path(field).asText();
    }

    static void require(JsonNode body, String... paths) {
        for (String path : paths) {
            if (body.at("/" + path).asText("").isBlank()) {
                throw new RainError(400, "body must have required property '" + path + "'");
            }
        }
    }

    static void requireAddress(JsonNode body, String field) {
        Stream.of("line1", "city", "region", "postalCode", "countryCode")
                .forEach(part -> require(body, field + "/" + part));
    }
}
