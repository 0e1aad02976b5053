package io.swipeline.ledger.closures;

import io.swipeline.ledger.accounts.Block;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.ReferenceAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.holders.Holders;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.ClosureChanged;
import io.swipeline.platform.events.ClosureChanged.Status;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}/closures")
public class ClosureResource {

    private final Teller teller;
    private final Caller caller;

    public record NewClosure(@NotNull ClosureReason reason) {}

    ClosureResource(Teller teller, Caller caller) {
        this.teller = teller;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "requestClosure", summary = "Close an account, now or after two months' notice")
    public Closure request(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewClosure request) {
        ClosureReason reason = request.reason();
        reason.checkGivenBy(caller.origin());
        return teller.once(key, accountId, request, Closure.class, (till, account) -> {
            check(till, account, reason);
            Closure closure = Closure.request(till, account.id(), reason, reason.dateFrom(till.now()));
            return reason.isOrdinary() ? closure : ClosureJob.start(till, closure);
        });
    }

    @POST
    @Path("/{id}/confirmation")
    @Operation(operationId = "confirmClosure", summary = "Acknowledge a closure that the admin key has initiated")
    public Closure confirm(@RestPath String accountId, @RestPath String id) {
        return teller.change(Closure.SHELF, accountId, id, (till, closure) -> {
            if (!closure.isWaitingToStart()) {
                throw Problem.wrongStatus("closure", closure.status(), "it needs no confirmation")
                        .exception();
            }
            return closure.status() == Status.CONFIRMED ? closure : closure.moveTo(till.tx(), Status.CONFIRMED, null);
        });
    }

    @DELETE
    @AdminOnly
    @Path("/{id}")
    @Operation(operationId = "stopClosure", summary = "Revoke a closure, or make one that has started fail")
    public Closure stop(@RestPath String accountId, @RestPath String id) {
        return teller.change(Closure.SHELF, accountId, id, (till, closure) -> switch (closure.status()) {
            case INITIATED, CONFIRMED -> closure.moveTo(till.tx(), Status.REVOKED, null);
            case IN_PROGRESS -> ClosureJob.fail(till, closure, ClosureChanged.Failure.FORCED_FAILURE);
            case REVOKED, FAILED -> closure;
            case COMPLETED ->
                throw Problem.wrongStatus("closure", closure.status(), "it cannot be stopped")
                        .exception();
        });
    }

    @GET
    @Operation(operationId = "listClosures", summary = "List the requests to close an account")
    public Page<Closure> list(
            @RestPath String accountId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return teller.page(Closure.SHELF, accountId, Closure.SHELF.listing(cursor, limit));
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getClosure", summary = "Read a request to close an account")
    public Closure get(@RestPath String accountId, @RestPath String id) {
        return teller.read(Closure.SHELF, accountId, id);
    }

    private void check(Till till, CashAccount account, ClosureReason reason) {
        long balance = account.funds().balanceCents();
        List<Closure> notices =
                Closure.SHELF.where(till.tx(), "account_id = ? AND status IN ('initiated', 'confirmed')", account.id());
        boolean leftOver = caller.isAdmin() && account.status() == CashAccountChanged.Status.CLOSED && balance != 0;
        reason.checkInTime(account, till.now());
        if (!caller.isAdmin()) {
            account.checkNotCredit("is closed by terminating its application");
        }
        if (account.status() != CashAccountChanged.Status.ACTIVE && !leftOver) {
            throw Problem.wrongStatus("account", account.status(), "it cannot be closed again")
                    .exception();
        } else if (notices.stream()
                .anyMatch(notice -> reason.isOrdinary() || (notice.reason().isInsolvency() && !caller.isAdmin()))) {
            throw Problem.wrongStatus("account", "under notice", "it cannot be given another")
                    .exception();
        } else if (caller.customer().isPresent() && Holders.isSuspended(till.tx(), account.customerId())) {
            throw Problem.of(409, "customer_not_active", "The customer is suspended")
                    .exception();
        } else if (Block.freezes(till.tx(), account.id(), caller.origin())) {
            throw Problem.of(409, "account_blocked", "The account is blocked").exception();
        } else if (!caller.isAdmin()
                && !reason.isOrdinary()
                && (balance < 0
                        || (balance > 0
                                && ReferenceAccount.latest(till.tx(), account.id())
                                        .isEmpty()))) {
            throw Problem.of(
                            409,
                            "balance_not_zero",
                            "The balance is " + balance
                                    + " cents; it must be zero, or above it with a reference account to pay out to")
                    .exception();
        }
    }
}
