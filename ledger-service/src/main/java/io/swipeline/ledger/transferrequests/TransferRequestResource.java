package io.swipeline.ledger.transferrequests;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Reservation;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}/transfer-requests")
public class TransferRequestResource {
    private static final int MAX_EXECUTIONS = 200;

    private final Teller teller;

    public record NewTransferRequest(
            @NotNull Long amountCents,
            @Text(max = 140) @Nullable String description) {}

    public record NewExecution(
            @NotNull TransferRequest.Type type,
            @NotNull Long amountCents,
            @Nullable AccountId recipientAccountId,
            @Text(max = 140) @Nullable String description) {}

    private record Executing(String id, NewExecution execution) {}

    TransferRequestResource(Teller teller) {
        this.teller = teller;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "createTransferRequest", summary = "Reserve money on a restricted account")
    public TransferRequest create(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewTransferRequest request) {
        long cents = Params.cents("amountCents", request.amountCents());
        return teller.once(key, accountId, request, TransferRequest.class, (till, account) -> {
            account.checkKind(CashAccountChanged.Kind.RESTRICTED, "has transfer requests");
            account.checkCanPay(cents);
            return reserved(
                    till,
                    0,
                    TransferRequest.SHELF.add(
                            till.tx(),
                            new TransferRequest(
                                    TransferRequest.SHELF.nextId(),
                                    account.id(),
                                    cents,
                                    0,
                                    false,
                                    request.description(),
                                    List.of(),
                                    till.now().instant())));
        });
    }

    @POST
    @Path("/{id}/executions")
    @Operation(operationId = "executeTransferRequest", summary = "Move some or all of what is reserved")
    public TransferRequest execute(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @RestPath String id,
            @NotNull @Valid NewExecution request) {
        String known = get(accountId, id).id();
        long cents = Params.cents("amountCents", request.amountCents());
        AccountId to = request.recipientAccountId();
        if ((to == null) != (request.type() == TransferRequest.Type.PARTNER_FEE)) {
            throw Problem.invalidField("recipientAccountId", "is required for crypto_exchange, and only for that")
                    .exception();
        }
        return teller.once(
                key,
                accountId,
                Stream.ofNullable(to).toList(),
                new Executing(known, request),
                TransferRequest.class,
                (till, account) -> {
                    TransferRequest before = TransferRequest.SHELF.get(till.tx(), known);
                    check(before, account, cents);
                    if (to == null) {
                        till.book(
                                account.id(),
                                -cents,
                                LedgerAccounts.BILLING,
                                new Booking.Cause(BookingType.FEE, known, null, null, request.description()));
                    } else {
                        checkRecipient(till, account, to);
                        till.transfer(account.id(), to, cents, known, request.description());
                    }
                    return reserved(
                            till,
                            before.reservedCents(),
                            TransferRequest.SHELF.update(
                                    till.tx(),
                                    known,
                                    "executed_cents = executed_cents + ?, executions = executions || ?::jsonb",
                                    cents,
                                    new TransferRequest.Part(
                                            request.type(),
                                            cents,
                                            to,
                                            till.now().instant())));
                });
    }

    @POST
    @Path("/{id}/resolution")
    @Operation(operationId = "resolveTransferRequest", summary = "Let go of what has not been moved")
    public TransferRequest resolve(@RestPath String accountId, @RestPath String id) {
        return teller.change(
                TransferRequest.SHELF,
                accountId,
                id,
                (till, before) -> reserved(
                        till,
                        before.reservedCents(),
                        TransferRequest.SHELF.update(till.tx(), before.id(), "resolved = true")));
    }

    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listTransferRequests", summary = "List an account's transfer requests")
    public Page<TransferRequest> list(
            @RestPath String accountId,
            @RestQuery @Nullable String resolved,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return teller.page(
                TransferRequest.SHELF,
                accountId,
                TransferRequest.SHELF.listing(cursor, limit).where("resolved = ?", Params.flag("resolved", resolved)));
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getTransferRequest", summary = "Read a transfer request with its executions")
    public TransferRequest get(@RestPath String accountId, @RestPath String id) {
        return teller.read(TransferRequest.SHELF, accountId, id);
    }

    private static void check(TransferRequest request, CashAccount account, long cents) {
        if (!account.canPay()) {
            account.checkCanPay(cents);
        } else if (request.resolved()) {
            throw Problem.wrongStatus("transfer request", "resolved", "nothing is left to execute")
                    .exception();
        } else if (cents > request.reservedCents()) {
            throw Problem.of(
                            409,
                            "insufficient_funds",
                            "The request has " + request.reservedCents() + " cents left",
                            "amountCents")
                    .exception();
        } else if (request.executions().size() >= MAX_EXECUTIONS) {
            throw Problem.limitReached("A request can be executed in at most " + MAX_EXECUTIONS + " parts")
                    .exception();
        }
    }

    private static void checkRecipient(Till till, CashAccount from, AccountId to) {
        if (!till.tx()
                .exists(
                        "SELECT FROM accounts WHERE id = ? AND id <> ? AND kind = 'restricted' AND currency = ? AND coalesce(business_id, customer_id) = ?",
                        to,
                        from.id(),
                        from.currency(),
                        from.businessId() == null ? from.customerId() : from.businessId())) {
            throw Problem.invalidField(
                            "recipientAccountId",
                            "must be another restricted account of the same holder, in the same currency")
                    .exception();
        }
        till.account(to).checkCanReceive();
    }

    private static TransferRequest reserved(Till till, long before, TransferRequest request) {
        till.reserve(
                request.accountId(),
                Reservation.Purpose.TRANSFER_REQUEST,
                request.id(),
                before,
                request.reservedCents());
        return request;
    }
}
