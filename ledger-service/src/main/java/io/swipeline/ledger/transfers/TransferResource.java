package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.ReferenceAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.TransferChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}")
public class TransferResource {
    private final Teller teller;
    private final Ordering ordering;

    /** With {@code executeOn} it is a timed order, for which nothing is reserved until that day. */
    public record NewTransfer(
            @NotNull @Text(max = Payment.MAX_NAME) String recipientName,
            @NotNull Iban recipientIban,

            @Text @Pattern(regexp = Payment.BIC, message = Payment.BIC_HINT) @Nullable
            String recipientBic,

            @NotNull @Min(value = 1, message = Payment.RANGE) @Max(value = Payment.MAX_CENTS, message = Payment.RANGE)
            Long amountCents,

            @Text(max = Payment.MAX_DESCRIPTION) @Nullable String description,

            @Text @Pattern(regexp = Payment.REFERENCE, message = Payment.REFERENCE_HINT) @Nullable
            String endToEndId,

            @Nullable LocalDate executeOn) {}

    public record NewPayout(
            @NotNull String referenceAccountId,

            @NotNull @Min(value = 1, message = Payment.RANGE) @Max(value = Payment.MAX_CENTS, message = Payment.RANGE)
            Long amountCents,

            @Text(max = Payment.MAX_DESCRIPTION) @Nullable String description) {}

    TransferResource(Teller teller, Ordering ordering) {
        this.teller = teller;
        this.ordering = ordering;
    }

    @POST
    @Path("/transfers")
    @ResponseStatus(202)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(
            operationId = "createTransfer",
            summary = "Order a SEPA credit transfer, now or for a date, once the customer confirms it")
    public Ordering.PendingOrder create(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewTransfer request) {
        Payment payment = new Payment(
                request.recipientName(),
                request.recipientIban(),
                request.recipientBic(),
                request.amountCents(),
                request.description(),
                request.endToEndId());
        return teller.once(
                key,
                accountId,
                request,
                Ordering.PendingOrder.class,
                (till, account) -> ordering.request(
                        till, account, Transfer.Kind.ORDER, List.of(payment), null, request.executeOn()));
    }

    @POST
    @Path("/payouts")
    @ResponseStatus(202)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "createPayout", summary = "Pay out to a reference account, once the customer confirms it")
    public Ordering.PendingOrder payOut(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewPayout request) {
        return teller.once(key, accountId, request, Ordering.PendingOrder.class, (till, account) -> {
            ReferenceAccount to = ReferenceAccount.SHELF
                    .where(
                            till.tx(),
                            "id = ? AND account_id = ?",
                            Params.id(
                                    "referenceAccountId",
                                    request.referenceAccountId(),
                                    ReferenceAccount.SHELF.prefix()),
                            account.id())
                    .stream()
                    .findAny()
                    .orElseThrow(Problem.invalidField(
                            "referenceAccountId", "names no reference account of this account")::exception);
            return ordering.request(
                    till,
                    account,
                    Transfer.Kind.PAYOUT,
                    List.of(Payment.of(to.name(), to.iban(), request.amountCents(), request.description())),
                    null,
                    null);
        });
    }

    @GET
    @Path("/transfers")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listTransfers", summary = "List an account's SEPA credit transfers and payouts")
    public Page<Transfer> list(
            @RestPath String accountId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String kind,
            @RestQuery @Nullable String orderId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return teller.page(
                Transfers.SHELF,
                accountId,
                Transfers.SHELF
                        .listing(cursor, limit)
                        .where("status = ?", Params.choice("status", status, TransferChanged.Status.class))
                        .where("kind = ?", Params.choice("kind", kind, Transfer.Kind.class))
                        .where("order_id = lower(?)", Params.text("orderId", orderId)));
    }

    @GET
    @Path("/transfers/{id}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getTransfer", summary = "Read a SEPA credit transfer")
    public Transfer get(@RestPath String accountId, @RestPath String id) {
        return teller.read(Transfers.SHELF, accountId, id);
    }

    @DELETE
    @Path("/transfers/{id}")
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "cancelTransfer", summary = "Cancel a transfer that has not been executed")
    public Transfer cancel(@RestPath String accountId, @RestPath String id) {
        return teller.change(
                Transfers.SHELF,
                accountId,
                id,
                (till, transfer) ->
                        transfer.status() == TransferChanged.Status.CANCELED
                                ? transfer
                                : Transfers.cancel(till, List.of(transfer), "canceled").stream()
                                        .findAny()
                                        .orElseThrow(Problem.wrongStatus(
                                                "transfer", transfer.status(), "it cannot be canceled")::exception));
    }
}
