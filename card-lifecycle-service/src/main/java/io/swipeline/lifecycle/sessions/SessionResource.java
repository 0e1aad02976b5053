package io.swipeline.lifecycle.sessions;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Session;
import io.swipeline.platform.api.SessionTokens;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/v1/sessions")
public class SessionResource {

    private static final int DEFAULT_SECONDS = 900;
    private static final int MAX_SECONDS = 3_600;
    private static final String RANGE = "must be from 1 to " + MAX_SECONDS;

    private final Database database;
    private final SessionTokens tokens;

    /** Name the customer by {@code customerId} or by {@code userId}. A {@code wallet} must be theirs. */
    public record NewSession(
            @Nullable CustomerId customerId,
            @Text @Nullable String userId,
            @Nullable WalletAddress wallet,
            @NotNull @Size(min = 1, max = 100) List<@NotNull Scope> scopes,

            @Min(value = 1, message = RANGE) @Max(value = MAX_SECONDS, message = RANGE) @Nullable
            Integer ttlSeconds) {}

    public record StartedSession(
            String sessionId, String sessionToken, CustomerId customerId, List<Scope> scopes, Instant expiresAt) {}

    SessionResource(Database database, SessionTokens tokens) {
        this.database = database;
        this.tokens = tokens;
    }

    /** It stores nothing, so it needs no idempotency key. */
    @POST
    @ResponseStatus(201)
    @Operation(operationId = "createSession", summary = "Make a token that acts for one customer")
    public StartedSession create(@NotNull @Valid NewSession request) {
        Customer customer = database.call(tx -> customer(tx, request));
        if (request.wallet() != null) {
            customer.checkWallet(request.wallet());
        }
        Session session = new Session(
                Id.next("ses"),
                customer.id(),
                request.scopes().stream().distinct().toList(),
                Instant.now()
                        .truncatedTo(ChronoUnit.SECONDS)
                        .plusSeconds(requireNonNullElse(request.ttlSeconds(), DEFAULT_SECONDS)));
        return new StartedSession(
                session.id(), tokens.sign(session), customer.id(), session.scopes(), session.expiresAt());
    }

    private static Customer customer(Tx tx, NewSession request) {
        if (request.customerId() != null && request.userId() == null) {
            return Customers.lockNamed(tx, request.customerId());
        } else if (request.userId() != null && request.customerId() == null) {
            return Customers.withUserId(tx, request.userId())
                    .orElseThrow(Problem.invalidField("userId", "names no customer; resolve it first")::exception);
        }
        throw Problem.invalidField("customerId", "or else userId is required").exception();
    }
}
