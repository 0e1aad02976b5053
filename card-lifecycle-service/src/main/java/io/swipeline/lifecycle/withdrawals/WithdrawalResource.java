package io.swipeline.lifecycle.withdrawals;

import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.errands.Runner;
import io.swipeline.platform.events.WithdrawalChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/withdrawals")
public class WithdrawalResource {
    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Placing placing;
    private final Runner runner;

    public record WithdrawalSource(@Text @Nullable String contractId) {}

    /** {@code adminAddress} will send the transaction. It is the customer's wallet unless it is given. */
    public record NewWithdrawal(
            @Nullable CustomerId customerId,
            @NotNull Long amountCents,
            @Valid @Nullable WithdrawalSource source,
            @NotNull @Valid Withdrawal.Destination destination,
            @Nullable WalletAddress adminAddress,
            @Nullable String quoteId) {}

    public record SubmittedTransaction(
            @NotNull @Pattern(regexp = "0[xX]\\p{XDigit}{64}", message = "must be 0x and 64 hexadecimal digits")
            String txHash) {}

    WithdrawalResource(Database database, Idempotency idempotency, Caller caller, Placing placing, Runner runner) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.placing = placing;
        this.runner = runner;
    }

    /** Sent again under its key, it answers with the withdrawal as it then is. */
    @POST
    @ResponseStatus(201)
    @Scoped(Scope.WITHDRAWALS_WRITE)
    @Operation(operationId = "createWithdrawal", summary = "Ask the issuer to sign a withdrawal")
    public Withdrawal create(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewWithdrawal request) {
        CustomerId customer = caller.actingFor(request.customerId());
        String id = idempotency
                .onceAfter(
                        key, "POST /v1/withdrawals", request, Subject.class, () -> placing.prepare(customer, request))
                .id();
        runner.await(Withdrawals.ERRAND, id);
        return get(id);
    }

    @POST
    @Path("/{id}/transaction")
    @Scoped(Scope.WITHDRAWALS_WRITE)
    @Operation(
            operationId = "submitWithdrawal",
            summary = "Say which transaction was sent, so that a revert is noticed")
    public Withdrawal submit(@RestPath String id, @NotNull @Valid SubmittedTransaction request) {
        String known = get(id).id();
        String hash = request.txHash().toLowerCase(Locale.ROOT);
        database.run(tx -> {
            Withdrawal locked = Withdrawals.lock(tx, known);
            if (locked.parameters() == null || locked.status() == WithdrawalChanged.Status.EXPIRED) {
                throw Problem.wrongStatus("withdrawal", locked.status(), "it cannot be sent")
                        .exception();
            } else if (locked.isOpen() && !hash.equals(locked.submittedTxHash())) {
                Withdrawals.update(
                        tx, locked, "status = 'submitted', failure_detail = NULL, submitted_tx_hash = ?", hash);
                Errands.schedule(tx, Withdrawals.ERRAND, known);
            }
        });
        return get(id);
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.WITHDRAWALS_READ)
    @Operation(operationId = "getWithdrawal", summary = "Read a withdrawal")
    public Withdrawal get(@RestPath String id) {
        return database.call(tx -> Withdrawals.find(tx, Params.id("id", id, "wdr")))
                .filter(found -> caller.sees(found.customerId()))
                .orElseThrow(Problem.notFound("withdrawal")::exception);
    }

    @GET
    @Scoped(Scope.WITHDRAWALS_READ)
    @Operation(operationId = "listWithdrawals", summary = "List withdrawals")
    public Page<Withdrawal> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM withdrawals", "id", cursor, limit)
                .where("customer_id = ?", caller.filter(customerId))
                .where("status = ?", Params.choice("status", status, WithdrawalChanged.Status.class));
        return database.call(tx -> listing.read(tx, Withdrawal.class, Withdrawal::id));
    }
}
