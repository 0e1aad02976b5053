package io.swipeline.platform.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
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

    void limitSize(@Observes Router router) {
        router.route().order(FIRST).handler(context -> {
            String length = context.request().getHeader("Content-Length");
            if (length != null && Long.parseLong(length) > Problem.MAX_BODY_BYTES) {
                context.request().resume();
                context.response()
                        .setStatusCode(413)
                        .putHeader("Content-Type", Problem.MEDIA_TYPE)
                        .end(Json.write(Problem.bodyTooLarge()));
            } else {
                context.next();
            }
        });
    }
}
