package io.swipeline.platform.api;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Secrets;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Closes every route to callers without a key. */
@Startup
@ApplicationScoped
class ApiKeys {
    private static final String SCHEME = "Bearer ";

    private final Secrets programKeys;
    private final Secrets adminKeys;

    ApiKeys(ApiSettings settings) {
        programKeys = Secrets.of("swipeline.api.keys", settings.keys());
        adminKeys = Secrets.of("swipeline.api.admin-keys", settings.adminKeys());
    }

    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    void check(ContainerRequestContext request, ResourceInfo route) {
        String header = requireNonNullElse(request.getHeaderString("Authorization"), "");
        boolean bearer = header.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
        String key = bearer ? header.substring(SCHEME.length()).strip() : "";
        if (adminKeys.include(key)) {
            return;
        }
        if (!programKeys.include(key)) {
            throw Problem.of(401, "unauthenticated", "Send a valid key as Authorization: Bearer <key>")
                    .exception();
        }
        if (route.getResourceMethod().isAnnotationPresent(AdminOnly.class)
                || route.getResourceClass().isAnnotationPresent(AdminOnly.class)) {
            throw Problem.of(403, "forbidden", "This route needs the admin key").exception();
        }
    }
}
