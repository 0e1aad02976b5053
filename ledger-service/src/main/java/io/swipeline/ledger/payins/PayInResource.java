package io.swipeline.ledger.payins;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.ReferenceAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.problems.Problem;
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

@Path("/v1/accounts/{accountId}")
public class PayInResource {
    private final Teller teller;

    /** The program vouches that it is the holder's own. */
    public record NewReferenceAccount(@NotNull Iban iban) {}

    PayInResource(Teller teller) {
        this.teller = teller;
    }

    @GET
    @Path("/rejected-pay-ins")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(
            operationId = "listRejectedPayIns",
            summary = "List the transfers that came for an account and were sent back")
    public Page<RejectedPayIn> rejected(
            @RestPath String accountId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return teller.page(RejectedPayIn.SHELF, accountId, RejectedPayIn.SHELF.listing(cursor, limit));
    }

    @GET
    @Path("/reference-accounts")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listReferenceAccounts", summary = "List the holder's own accounts at other banks")
    public Page<ReferenceAccount> references(
            @RestPath String accountId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return teller.page(ReferenceAccount.SHELF, accountId, ReferenceAccount.SHELF.listing(cursor, limit));
    }

    @POST
    @Path("/reference-accounts")
    @ResponseStatus(201)
    @Operation(operationId = "addReferenceAccount", summary = "Give a current account a reference account")
    public ReferenceAccount link(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewReferenceAccount request) {
        return teller.once(key, accountId, request, ReferenceAccount.class, (till, account) -> {
            account.checkHasIban();
            account.checkKind(CashAccountChanged.Kind.CURRENT, "is given one; a restricted one links it by a pay-in");
            if (request.iban().equals(account.iban())) {
                throw Problem.invalidField("iban", "is the account's own").exception();
            }
            return ReferenceAccount.link(till, account.id(), account.holderName(), request.iban());
        });
    }

    @DELETE
    @Path("/reference-accounts/{id}")
    @Operation(operationId = "removeReferenceAccount", summary = "Remove a reference account")
    public void unlink(@RestPath String accountId, @RestPath String id) {
        teller.change(ReferenceAccount.SHELF, accountId, id, (till, reference) -> {
            till.account(reference.accountId()).checkNotCredit("has the reference account of its mandate");
            return till.tx().execute("DELETE FROM reference_accounts WHERE id = ?", reference.id());
        });
    }
}
