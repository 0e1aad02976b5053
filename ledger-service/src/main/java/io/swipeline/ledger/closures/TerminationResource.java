package io.swipeline.ledger.closures;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.applications.Application;
import io.swipeline.ledger.calendar.BankingDays;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.events.ClosureChanged.Status;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A termination is the closure of a credit account, with a few days in which to think better of it. */
@Path("/v1/credit-applications/{id}/termination")
public class TerminationResource {
    private static final int REVOCABLE_DAYS = 5;

    private final Database database;
    private final Teller teller;
    private final Caller caller;

    public record NewTermination(@NotNull ClosureReason reason) {}

    public record Termination(Closure closure, LocalDate lastRevocationDate) {

        static Termination of(Closure closure, Now now) {
            return new Termination(closure, BankingDays.after(now.dateOf(closure.createdAt()), REVOCABLE_DAYS));
        }
    }

    TerminationResource(Database database, Teller teller, Caller caller) {
        this.database = database;
        this.teller = teller;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "terminateCredit", summary = "Terminate a business's credit")
    public Termination request(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String id,
            @NotNull @Valid NewTermination request) {
        request.reason().checkGivenBy(caller.origin());
        return teller.once(key, accountOf(id), request, Termination.class, (till, account) -> {
            latest(till.tx(), account)
                    .filter(last -> last.status() != Status.REVOKED && last.status() != Status.FAILED)
                    .ifPresent(last -> {
                        throw Problem.wrongStatus("termination", last.status(), "no other is needed")
                                .exception();
                    });
            request.reason().checkInTime(account, till.now());
            LocalDate earliest =
                    BankingDays.after(till.now().today(), REVOCABLE_DAYS).plusDays(1);
            return Termination.of(
                    Closure.request(
                            till,
                            account.id(),
                            request.reason(),
                            request.reason().isOrdinary() ? request.reason().dateFrom(till.now()) : earliest),
                    till.now());
        });
    }

    @GET
    @Operation(operationId = "getTermination", summary = "Read the latest termination")
    public Termination get(@RestPath String id) {
        return teller.change(accountOf(id), TerminationResource::current);
    }

    @DELETE
    @Operation(operationId = "revokeTermination", summary = "Revoke a termination, within five banking days")
    public Termination revoke(@RestPath String id) {
        return teller.change(accountOf(id), (till, account) -> {
            Termination last = current(till, account);
            if (last.closure().status() == Status.REVOKED) {
                return last;
            } else if (!last.closure().isWaitingToStart() || till.now().today().isAfter(last.lastRevocationDate())) {
                throw Problem.of(
                                409,
                                "revocation_window_closed",
                                "It could be revoked until " + last.lastRevocationDate())
                        .exception();
            }
            caller.checkMayChange("termination", last.closure().reason().needs());
            return Termination.of(last.closure().moveTo(till.tx(), Status.REVOKED, null), till.now());
        });
    }

    private String accountOf(String id) {
        Application application = database.call(tx -> Application.get(tx, id));
        return Optional.ofNullable(application.accountId())
                .orElseGet(application::account)
                .value();
    }

    private static Termination current(Till till, CashAccount account) {
        return Termination.of(
                latest(till.tx(), account).orElseThrow(Problem.notFound("termination")::exception), till.now());
    }

    private static Optional<Closure> latest(Tx tx, CashAccount account) {
        return Closure.SHELF.where(tx, "account_id = ? ORDER BY id DESC LIMIT 1", account.id()).stream()
                .findAny();
    }
}
