package io.swipeline.ledger.topups;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.TopUpChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}/top-ups")
public class TopUpResource {
    /** Stripe takes no less. */
    private static final long MIN_CENTS = 50;

    private final Idempotency idempotency;
    private final Teller teller;
    private final TopUps topUps;
    private final Acquirer acquirer;
    private final TopUpSettings settings;

    /** {@code paymentMethodId} is a saved card's. */
    public record NewTopUp(
            @NotNull Long amountCents,
            @Text @Nullable String paymentMethodId,
            @Nullable Boolean savePaymentMethod) {}

    /** The app gives {@code clientSecret} to Stripe's SDK. It is shown only here, and we do not keep it. */
    public record StartedTopUp(TopUp topUp, String clientSecret) {}

    private record Asked(AccountId account, NewTopUp request) {}

    TopUpResource(Idempotency idempotency, Teller teller, TopUps topUps, Acquirer acquirer, TopUpSettings settings) {
        this.idempotency = idempotency;
        this.teller = teller;
        this.topUps = topUps;
        this.acquirer = acquirer;
        this.settings = settings;
    }

    @POST
    @ResponseStatus(201)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "createTopUp", summary = "Start a top-up by card")
    public StartedTopUp create(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewTopUp request) {
        CashAccount account = topUps.own(accountId);
        if (request.amountCents() < MIN_CENTS || request.amountCents() > settings.maxCents()) {
            throw Problem.of(
                            400,
                            "amount_out_of_range",
                            "amountCents must be from " + MIN_CENTS + " to " + settings.maxCents(),
                            "amountCents")
                    .exception();
        }
        TopUp topUp = get(
                accountId,
                idempotency
                        .onceAfter(
                                key,
                                "POST /v1/accounts/top-ups",
                                new Asked(account.id(), request),
                                Subject.class,
                                () -> topUps.prepare(account, request))
                        .id());
        return new StartedTopUp(topUp, acquirer.intent(topUp.paymentIntentId()).clientSecret());
    }

    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listTopUps", summary = "List an account's top-ups")
    public Page<TopUp> list(
            @RestPath String accountId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return teller.page(
                TopUp.SHELF,
                accountId,
                TopUp.SHELF
                        .listing(cursor, limit)
                        .where("status = ?", Params.choice("status", status, TopUpChanged.Status.class)));
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getTopUp", summary = "Read a top-up")
    public TopUp get(@RestPath String accountId, @RestPath String id) {
        return teller.read(TopUp.SHELF, accountId, id);
    }

    @DELETE
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(
            operationId = "cancelTopUp",
            summary = "Cancel a top-up that has not been paid, which frees its part of the limit")
    public TopUp cancel(@RestPath String accountId, @RestPath String id) {
        return teller.change(TopUp.SHELF, accountId, id, (till, topUp) -> {
            if (topUp.status() == TopUpChanged.Status.CANCELED) {
                return topUp;
            } else if (topUp.status() != TopUpChanged.Status.ACCEPTED) {
                throw Problem.wrongStatus("top-up", topUp.status(), "it cannot be canceled")
                        .exception();
            }
            Errands.schedule(till.tx(), TopUpErrand.KIND, topUp.id());
            return topUp.change(till.tx(), "status = 'canceled', reason = 'abandoned'");
        });
    }
}
