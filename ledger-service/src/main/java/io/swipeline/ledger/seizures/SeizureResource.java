package io.swipeline.ledger.seizures;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.ledger.transfers.Transfer;
import io.swipeline.ledger.transfers.Transfers;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.SeizureChanged.Status;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}/seizures")
public class SeizureResource {
    private final Teller teller;

    /** {@code creditorIban} is required on an account in euros. */
    public record NewSeizure(
            @NotNull Long amountCents,
            @NotNull @Text String authority,
            @NotNull @Text(max = 100) String caseNumber,
            @NotNull @Text(max = Payment.MAX_NAME) String creditorName,
            @Nullable Iban creditorIban) {}

    public record SeizureUpdate(@NotNull Long amountCents) {}

    private record Fulfilment(String seizure) {}

    SeizureResource(Teller teller) {
        this.teller = teller;
    }

    @POST
    @AdminOnly
    @ResponseStatus(201)
    @Operation(operationId = "placeSeizure", summary = "Place a seizure")
    public Seizure place(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewSeizure request) {
        return teller.once(key, accountId, request, Seizure.class, (till, account) -> {
            if (account.status() == CashAccountChanged.Status.CLOSED) {
                throw Problem.wrongStatus("account", account.status(), "nothing can be seized")
                        .exception();
            } else if ((account.iban() == null) != (request.creditorIban() == null)) {
                throw Problem.invalidField("creditorIban", "is required on an account in euros, and only there")
                        .exception();
            }
            Transfers.withdraw(
                    till,
                    Transfers.SHELF.where(
                            till.tx(),
                            "account_id = ? AND kind = 'final_payout' AND status = 'accepted'",
                            account.id()),
                    "seized");
            return Seizure.SHELF
                    .add(
                            till.tx(),
                            new Seizure(
                                    Seizure.SHELF.nextId(),
                                    account.id(),
                                    Status.ACTIVE,
                                    Params.cents("amountCents", request.amountCents()),
                                    0,
                                    request.authority(),
                                    request.caseNumber(),
                                    request.creditorName(),
                                    request.creditorIban(),
                                    1,
                                    till.now().instant()))
                    .announce(till, 0);
        });
    }

    @PATCH
    @AdminOnly
    @Path("/{id}")
    @Operation(operationId = "updateSeizure", summary = "Change a seizure's amount")
    public Seizure update(@RestPath String accountId, @RestPath String id, @NotNull @Valid SeizureUpdate request) {
        return teller.change(Seizure.SHELF, accountId, id, (till, seizure) -> {
            if (Params.cents("amountCents", request.amountCents()) < seizure.paidCents()) {
                throw Problem.invalidField(
                                "amountCents", "must be at least the " + seizure.paidCents() + " already paid")
                        .exception();
            }
            return change(till, seizure, Status.ACTIVE, request.amountCents(), seizure.paidCents());
        });
    }

    /** It pays what the account has beyond what is promised to others and to earlier seizures. The rest stays seized. */
    @POST
    @AdminOnly
    @Path("/{id}/fulfilment")
    @Operation(operationId = "fulfilSeizure", summary = "Pay a seizure's creditor, as far as the balance goes")
    public Seizure fulfil(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @RestPath String accountId, @RestPath String id) {
        String known = teller.read(Seizure.SHELF, accountId, id).id();
        return teller.once(key, accountId, new Fulfilment(known), Seizure.class, (till, account) -> {
            Seizure seizure = Seizure.SHELF.get(till.tx(), known);
            long ownAndLater =
                    Seizure.SHELF.where(till.tx(), "account_id = ? AND id >= ?", account.id(), known).stream()
                            .mapToLong(Seizure::reservedCents)
                            .sum();
            long cents =
                    Math.min(Payment.MAX_CENTS, Math.min(seizure.reservedCents(), account.freeCents() + ownAndLater));
            Seizure changed = change(
                    till, seizure, Status.ACTIVE, seizure.amountCents(), seizure.paidCents() + Math.max(0, cents));
            if (cents <= 0) {
                throw Problem.of(409, "insufficient_funds", "The account has nothing for this seizure")
                        .exception();
            } else if (seizure.creditorIban() == null) {
                till.book(
                        account.id(),
                        -cents,
                        LedgerAccounts.PAYABLE,
                        new Booking.Cause(
                                BookingType.SEIZURE, known, seizure.creditorName(), null, seizure.caseNumber()));
            } else {
                Transfers.send(
                        till,
                        account.id(),
                        Transfer.Kind.SEIZURE,
                        Payment.of(seizure.creditorName(), seizure.creditorIban(), cents, seizure.caseNumber()),
                        known);
            }
            return changed;
        });
    }

    @DELETE
    @AdminOnly
    @Path("/{id}")
    @Operation(operationId = "liftSeizure", summary = "Lift a seizure")
    public Seizure lift(@RestPath String accountId, @RestPath String id) {
        return teller.change(Seizure.SHELF, accountId, id, (till, seizure) -> {
            if (seizure.status() == Status.LIFTED) {
                return seizure;
            }
            Seizure unpaid = withdrawPayments(till, seizure);
            return change(till, unpaid, Status.LIFTED, unpaid.amountCents(), unpaid.paidCents());
        });
    }

    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listSeizures", summary = "List an account's seizures")
    public Page<Seizure> list(
            @RestPath String accountId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return teller.page(Seizure.SHELF, accountId, Seizure.SHELF.listing(cursor, limit));
    }

    /** Those that have not yet gone to the bank. */
    private static Seizure withdrawPayments(Till till, Seizure seizure) {
        Transfers.withdraw(
                        till,
                        Transfers.SHELF.where(till.tx(), "order_id = ? AND status = 'accepted'", seizure.id()),
                        "seizure_lifted")
                .forEach(payment -> Seizure.unpay(till, seizure.id(), payment.cents()));
        return Seizure.SHELF.get(till.tx(), seizure.id());
    }

    private static Seizure change(Till till, Seizure seizure, Status status, long amountCents, long paidCents) {
        if (seizure.status() != Status.ACTIVE) {
            throw Problem.wrongStatus("seizure", seizure.status(), "it cannot change")
                    .exception();
        }
        return Seizure.SHELF
                .update(
                        till.tx(),
                        seizure.id(),
                        "status = ?, amount_cents = ?, paid_cents = ?, version = version + 1",
                        paidCents == amountCents ? Status.FULFILLED : status,
                        amountCents,
                        paidCents)
                .announce(till, seizure.reservedCents());
    }
}
