package io.swipeline.credit.linemovements;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Accounts;
import io.swipeline.credit.creditlines.LineReader;
import io.swipeline.credit.purchases.Movement;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Usdc;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/credit-lines/{accountId}")
public class LineMovementResource {
    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final LineReader lines;
    private final LineMovements movements;

    public record NewPrefund(@NotNull Long amountCents) {}

    public record LineMovementView(
            MovementId id,
            MovementKind kind,
            Movement.Status status,
            boolean automatic,
            Usdc amountUnits,
            Usdc feeUnits,
            @Nullable String txHash,
            @Nullable MovementFailure failure,
            Instant createdAt) {

        static LineMovementView of(LineMovement one) {
            Optional<MovementChanged> report = Optional.ofNullable(one.report());
            return new LineMovementView(
                    one.id(),
                    one.kind(),
                    one.status(),
                    one.automatic(),
                    one.amountUnits(),
                    one.feeUnits(),
                    report.filter(last -> one.status() == Movement.Status.CONFIRMED)
                            .map(MovementChanged::receipt)
                            .map(MovementChanged.Receipt::txHash)
                            .orElse(null),
                    report.map(MovementChanged::failure).orElse(null),
                    one.createdAt());
        }
    }

    private record Asked(AccountId account, long cents) {}

    LineMovementResource(
            Database database, Idempotency idempotency, Caller caller, LineReader lines, LineMovements movements) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.lines = lines;
        this.movements = movements;
    }

    @POST
    @Path("/prefunds")
    @ResponseStatus(201)
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(operationId = "createPrefund", summary = "Draw ahead to the account's deposit address at the issuer")
    public LineMovementView prefund(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewPrefund request) {
        Account account = Accounts.visible(database, caller, accountId);
        Asked asked = new Asked(account.id(), Params.cents("amountCents", request.amountCents()));
        LineMovements.checkPrefunded(account);
        Subject made = idempotency.onceAfter(key, "POST /v1/credit-lines/prefunds", asked, Subject.class, () -> {
            lines.readThen(account.id(), (tx, read) -> read);
            return tx -> new Subject(movements
                    .prefund(tx, Accounts.lock(tx, account.id()), asked.cents(), false)
                    .id()
                    .value());
        });
        return get(accountId, made.id());
    }

    @GET
    @Path("/movements/{id}")
    @Scoped(Scope.CREDIT_READ)
    @Operation(operationId = "getLineMovement", summary = "Read a prefund or an automatic repayment")
    public LineMovementView get(@RestPath String accountId, @RestPath String id) {
        AccountId account = Accounts.visible(database, caller, accountId).id();
        return database.call(tx -> tx.find(
                        LineMovement.class,
                        "SELECT * FROM line_movements WHERE id = ? AND account_id = ?",
                        Params.required("id", id, MovementId::new),
                        account))
                .map(LineMovementView::of)
                .orElseThrow(Problem.notFound("movement")::exception);
    }

    @GET
    @Path("/movements")
    @Scoped(Scope.CREDIT_READ)
    @Operation(operationId = "listLineMovements", summary = "List an account's prefunds and automatic repayments")
    public Page<LineMovementView> list(
            @RestPath String accountId,
            @RestQuery @Nullable String kind,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM line_movements", "id", cursor, limit)
                .where(
                        "account_id = ?",
                        Optional.of(
                                Accounts.visible(database, caller, accountId).id()))
                .where("kind = ?", Params.choice("kind", kind, MovementKind.class));
        return database.call(tx -> listing.read(tx, LineMovement.class, LineMovement::id))
                .map(LineMovementView::of);
    }
}
