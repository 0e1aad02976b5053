package io.swipeline.sandbox.lithic;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Recent;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import java.net.URI;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** It keeps the latest thousand answers, and takes one for each challenge. */
public final class LithicStandIn {

    private static final int MAX_ANSWERS = 1_000;

    private final URI url = Ports.url(Ports.free());
    private final String apiKey = UUID.randomUUID().toString();
    private final Map<String, String> answers = Collections.synchronizedMap(new Recent<>(MAX_ANSWERS));

    private record Outcome(String message) {}

    public LithicStandIn(Vertx vertx) {
        Router router = Router.router(vertx);
        router.post("/v1/three_ds_decisioning/challenge_response")
                .handler(BodyHandler.create(false).setBodyLimit(Problem.MAX_BODY_BYTES))
                .handler(context -> {
                    int status =
                            accept(context.request().getHeader("Authorization"), Routes.body(context, JsonNode.class));
                    Routes.send(context, status, "application/json", new Outcome(status == 200 ? "OK" : "Refused"));
                });
        Routes.listen(vertx, router, url.getPort());
    }

    /** What card-lifecycle-service needs to reach it. */
    public Map<String, String> settings() {
        return Map.of("SWIPELINE_LITHIC_URL", url.toString(), "SWIPELINE_LITHIC_API_KEY", apiKey);
    }

    public Optional<String> answerTo(String token) {
        return Optional.ofNullable(answers.get(token));
    }

    private int accept(@Nullable String key, JsonNode body) {
        String response = body.path("challenge_response").asText();
        if (!apiKey.equals(key)) {
            return 401;
        }
        return response.matches("APPROVE|DECLINE_BY_CUSTOMER")
                        && answers.putIfAbsent(body.path("token").asText(), response) == null
                ? 200
                : 400;
    }
}
