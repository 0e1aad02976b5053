package io.swipeline.sandbox.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.BodyProblems;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.values.Money;
import io.swipeline.sandbox.processes.Ports;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Helps to write blocking JSON routes, whose failures are problems. */
public final class Routes {
    private static final JsonMapper STRICT = Json.strict();

    private Routes() {}

    public static void listen(Vertx vertx, Router router, int port) {
        vertx.createHttpServer(new HttpServerOptions().setHandle100ContinueAutomatically(true))
                .requestHandler(router)
                .listen(port, Ports.LOOPBACK)
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    public static void serve(Route route, int status, Function<RoutingContext, Object> work) {
        route.blockingHandler(context -> send(context, status, "application/json", work.apply(context)), false);
    }

    public static void send(RoutingContext context, int status, String mediaType, Object body) {
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", mediaType)
                .end(Json.write(body));
    }

    public static void fail(RoutingContext context) {
        Problem problem = context.failure() instanceof ProblemException known
                ? known.problem()
                : context.statusCode() == 413
                        ? Problem.bodyTooLarge()
                        : Problem.of(context.statusCode(), "sandbox_failed", String.valueOf(context.failure()));
        send(context, problem.status(), Problem.MEDIA_TYPE, problem);
    }

    public static <T> T body(RoutingContext context, Class<T> type) {
        try {
            Buffer bytes = context.body().buffer();
            return Optional.ofNullable(STRICT.readValue(bytes == null ? new byte[0] : bytes.getBytes(), type))
                    .orElseThrow(Problem.malformedBody("must be one JSON object")::exception);
        } catch (IOException e) {
            throw (e instanceof JsonProcessingException json ? BodyProblems.describe(json) : Problem.notJson(null))
                    .exception();
        }
    }

    public static <T> T required(String field, @Nullable T value) {
        return Optional.ofNullable(value).orElseThrow(Problem.invalidField(field, "is required")::exception);
    }

    /** One that is safe to put in a path. */
    public static String id(String field, @Nullable String value) {
        return Optional.of(required(field, value))
                .filter(id -> id.matches("\\w{1,70}"))
                .orElseThrow(Problem.invalidField(field, "must be an id")::exception);
    }

    public static long cents(String field, @Nullable Long value) {
        long cents = required(field, value);
        if (cents < 0 || cents > Money.MAX_CENTS) {
            throw Problem.invalidField(field, "must be from 0 to " + Money.MAX_CENTS)
                    .exception();
        }
        return cents;
    }
}
