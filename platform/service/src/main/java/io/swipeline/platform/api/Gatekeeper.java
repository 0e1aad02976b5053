package io.swipeline.platform.api;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Secrets;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.time.Instant;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jspecify.annotations.Nullable;

/** Closes every route to callers without a key, unless it is {@link Scoped} and their token has its scope. */
@Startup
@ApplicationScoped
class Gatekeeper {

    private static final String SCHEME = "Bearer ";

    private final Secrets programKeys;
    private final Secrets adminKeys;
    private final SessionTokens tokens;
    private final Caller caller;

    Gatekeeper(ApiSettings settings, SessionTokens tokens, Caller caller) {
        this.programKeys = Secrets.of("swipeline.api.keys", settings.keys());
        this.adminKeys = Secrets.of("swipeline.api.admin-keys", settings.adminKeys());
        this.tokens = tokens;
        this.caller = caller;
    }

    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    void check(ContainerRequestContext request, ResourceInfo route) {
        String header = requireNonNullElse(request.getHeaderString("Authorization"), "");
        boolean bearer = header.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
        String key = bearer ? header.substring(SCHEME.length()).strip() : "";
        if (adminKeys.include(key)) {
            caller.is(true, Optional.empty());
            return;
        }
        Optional<Session> session = programKeys.include(key) ? Optional.empty() : Optional.of(session(key));
        if (route.getResourceMethod().isAnnotationPresent(AdminOnly.class)
                || route.getResourceClass().isAnnotationPresent(AdminOnly.class)) {
            throw Problem.of(403, "forbidden", "This route needs the admin key").exception();
        }
        session.ifPresent(one -> checkScope(one, route.getResourceMethod().getAnnotation(Scoped.class)));
        caller.is(false, session);
    }

    private Session session(String token) {
        Session session = tokens.read(token)
                .orElseThrow(Problem.of(
                        401, "unauthenticated", "Send a valid key or token as Authorization: Bearer <key>")::exception);
        if (!Instant.now().isBefore(session.expiresAt())) {
            throw Problem.of(401, "token_expired", "The token has expired; start another session")
                    .exception();
        }
        return session;
    }

    private static void checkScope(Session session, @Nullable Scoped needed) {
        if (needed == null) {
            throw Problem.of(403, "forbidden", "This route needs the program's key")
                    .exception();
        } else if (!session.scopes().contains(needed.value())) {
            throw Problem.of(403, "missing_scope", "The token lacks the scope " + needed.value())
                    .exception();
        }
    }
}
