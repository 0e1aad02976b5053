package io.swipeline.platform.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** How bodies are read and sent: field names in any case, no unknown fields, and a limit on size. */
@Singleton
class ApiBodies {
    /** Ahead of Quarkus's own limit, which answers without saying why. */
    private static final int FIRST = -100;

    @Produces
    @Singleton
    ObjectMapper mapper() {
        return Json.strict();
    }

    /** No answer is fit for a cache, and some hold keys. */
    @ServerResponseFilter
    void forbidCaching(ContainerResponseContext response) {
        response.getHeaders().putSingle("Cache-Control", "no-store");
    }

    void limitSize(@Observes Router router, Instance<LargeBodies> beans) {
        List<LargeBodies> exceptions = beans.stream().toList();
        ToIntFunction<RoutingContext> limit = context -> exceptions.stream()
                .flatMapToInt(one -> one.maxBytes(context.normalizedPath()).stream())
                .findAny()
                .orElse(Problem.MAX_BODY_BYTES);
        // For a body that does not say its length. It takes the place of the limit that Quarkus has just set.
        router.route()
                .order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT + 1)
                .handler(
                        context -> context.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, (long) limit.applyAsInt(context))
                                .next());
        router.route().order(FIRST).handler(context -> {
            String length = context.request().getHeader("Content-Length");
            if (length != null && Long.parseLong(length) > limit.applyAsInt(context)) {
                context.request().resume();
                context.response()
                        .setStatusCode(413)
                        .putHeader("Content-Type", Problem.MEDIA_TYPE)
                        .end(Json.write(Problem.bodyTooLarge(limit.applyAsInt(context))));
            } else {
                context.next();
            }
        });
    }
}
