package io.swipeline.ledger.applications;

import static java.util.Objects.requireNonNull;

import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.accounts.BankSettings;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.ReferenceAccount;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.billing.Billing;
import io.swipeline.ledger.billing.BillingSettings;
import io.swipeline.ledger.billing.Facility;
import io.swipeline.ledger.billing.Mandate;
import io.swipeline.ledger.billing.Repayment;
import io.swipeline.ledger.holders.Standings;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.internal.BusinessStanding;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** What can change on an application that has been finalized. */
@Path("/v1/credit-applications/{id}")
public class TermsResource {
    private final Database database;
    private final Tills tills;
    private final Standings standings;
    private final Billing billing;
    private final BankSettings bank;
    private final String mandatePrefix;

    public record CreditLimit(@NotNull Long limitCents) {}

    public record RepaymentChange(@NotNull @Valid Repayment repayment) {}

    TermsResource(
            Database database,
            Tills tills,
            Standings standings,
            Billing billing,
            BillingSettings settings,
            BankSettings bank) {
        this.bank = bank;
        this.database = database;
        this.tills = tills;
        this.standings = standings;
        this.billing = billing;
        this.mandatePrefix = settings.mandatePrefix().orElse("").strip();
    }

    @PUT
    @Path("/reference-account")
    @Operation(
            operationId = "setMandatedAccount",
            summary = "Set the account that bills are collected from, with its B2B mandate")
    public CreditApplicationView mandate(@RestPath String id, @NotNull @Valid Mandate request) {
        if (!request.mandateNumber().startsWith(mandatePrefix)) {
            throw Problem.invalidField("mandateNumber", "must begin with " + mandatePrefix)
                    .exception();
        }
        Application asked = database.call(tx -> Application.get(tx, id));
        AccountId account = asked.account();
        Bank own = Bank.of(bank);
        if (request.iban().equals(own.iban()) || request.iban().startsWith(own.ibanPrefix())) {
            throw Problem.invalidField("iban", "must be of an account at another bank")
                    .exception();
        }
        BusinessStanding standing = standings.require(
                "A reference account",
                asked.businessId(),
                (tx, known) -> isSigned(tx, known, request)
                        ? List.of()
                        : List.of(new Missing(
                                "mandate",
                                known.id().value(),
                                "A document of the type b2b_mandate is required for each new mandate")));
        return change(id, (till, application) -> {
            Tx tx = till.tx();
            if (request.mandateSignedOn().isAfter(till.now().today())
                    || request.mandateSignedOn().isBefore(LocalDate.EPOCH)) {
                throw Problem.invalidField("mandateSignedOn", "must be today or in the past")
                        .exception();
            }
            // SEPA does not tell the cases of a mandate's number apart.
            tx.run(
                    "INSERT INTO mandate_numbers VALUES (upper(?), ?, ?, ?) ON CONFLICT DO NOTHING",
                    request.mandateNumber(),
                    account,
                    request.iban().value(),
                    requireNonNull(standing.mandateDocumentId()));
            if (!tx.exists(
                    "SELECT FROM mandate_numbers WHERE number = upper(?) AND account_id = ? AND iban = ?",
                    request.mandateNumber(),
                    account,
                    request.iban().value())) {
                throw Problem.of(
                                409,
                                "reference_reused",
                                "This mandate's number has been used for another account",
                                "mandateNumber")
                        .exception();
            }
            tx.run("DELETE FROM reference_accounts WHERE account_id = ?", account);
            ReferenceAccount.link(till, account, request.name(), request.iban());
            Facility.SHELF.update(tx, application.id(), "mandate = ?::json", request);
        });
    }

    /** One below the debt only stops new purchases. */
    @PUT
    @Path("/limit")
    @Operation(operationId = "setCreditLimit", summary = "Attach a limit, up to the approved one")
    public CreditApplicationView limit(@RestPath String id, @NotNull @Valid CreditLimit request) {
        return change(id, (till, application) -> {
            if (request.limitCents() < 0 || request.limitCents() > application.approvedCents()) {
                throw Problem.of(
                                400,
                                "amount_out_of_range",
                                "limitCents must be from 0 to the " + application.approvedCents()
                                        + " that are approved",
                                "limitCents")
                        .exception();
            } else if (Facility.of(till.tx(), application.account()).mandate() == null) {
                Problem.checkNothingMissing(
                        "A limit",
                        List.of(new Missing(
                                "reference_account",
                                application.id(),
                                "There is no reference account to collect from")));
            }
            till.update(application.account(), "overdraft_cents = ?", request.limitCents());
            application.change(till.tx(), "limit_cents = ?", request.limitCents());
        });
    }

    @PUT
    @Path("/repayment")
    @Operation(operationId = "setRepayment", summary = "Switch between charge and revolving, from the next cycle")
    public CreditApplicationView repayment(@RestPath String id, @NotNull @Valid RepaymentChange request) {
        Repayment upcoming = request.repayment().checked();
        return change(id, (till, application) -> {
            CashAccount account = till.account(application.account());
            if (account.status() != CashAccountChanged.Status.ACTIVE) {
                throw Problem.wrongStatus("account", account.status(), "all of its debt is due")
                        .exception();
            }
            billing.changeRepayment(till, account.id(), upcoming);
        });
    }

    /** A signed document is good for one mandate. */
    private static boolean isSigned(Tx tx, BusinessStanding standing, Mandate mandate) {
        String document = standing.mandateDocumentId();
        return document != null
                && !tx.exists(
                        "SELECT FROM mandate_numbers WHERE document_id = ? AND number <> upper(?)",
                        document,
                        mandate.mandateNumber());
    }

    private CreditApplicationView change(String id, BiConsumer<Till, Application> work) {
        return database.call(tx -> {
            tills.run(tx, List.of(Application.get(tx, id).account()), till -> {
                Application application = Application.get(tx, id);
                application.account();
                work.accept(till, application);
            });
            return CreditApplicationView.of(tx, Application.get(tx, id));
        });
    }
}
