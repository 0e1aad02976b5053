package io.swipeline.ledger.applications;

import io.swipeline.ledger.accounts.Accounts;
import io.swipeline.ledger.accounts.BankSettings;
import io.swipeline.ledger.billing.BillingSettings;
import io.swipeline.ledger.billing.Facility;
import io.swipeline.ledger.billing.Repayment;
import io.swipeline.ledger.calendar.BankClock;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.ledger.holders.Holders;
import io.swipeline.ledger.holders.Standings;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.CreditApplicationChanged.Status;
import io.swipeline.platform.events.internal.BusinessStanding;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Money;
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

@Path("/v1/credit-applications")
public class ApplicationResource {
    private final Database database;
    private final Idempotency idempotency;
    private final Holders holders;
    private final Standings standings;
    private final BankClock clock;
    private final BankSettings bank;
    private final BillingSettings billing;
    private final ScoringSettings policy;

    public record NewCreditApplication(
            @NotNull BusinessId businessId,
            @NotNull @Valid Repayment repayment,
            @NotNull @Valid Figures figures) {}

    ApplicationResource(
            Database database,
            Idempotency idempotency,
            Holders holders,
            Standings standings,
            BankClock clock,
            BankSettings bank,
            BillingSettings billing,
            ScoringSettings policy) {
        this.database = database;
        this.idempotency = idempotency;
        this.holders = holders;
        this.standings = standings;
        this.clock = clock;
        this.bank = bank;
        this.billing = billing;
        this.policy = policy;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "applyForCredit", summary = "Apply for a business's credit, and have it scored")
    public CreditApplicationView apply(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewCreditApplication request) {
        Repayment repayment = request.repayment().checked();
        if (request.figures().totalEquityCents() > request.figures().totalAssetsCents()) {
            throw Problem.invalidField("figures.totalEquityCents", "cannot be above totalAssetsCents")
                    .exception();
        } else if (billing.creditorId().isEmpty()) {
            throw Problem.notConfigured("Business credit", "swipeline.billing.creditor-id")
                    .exception();
        }
        holders.checkActive("businessId", request.businessId());
        standings.require("An application", request.businessId(), (tx, standing) -> List.of());
        return idempotency.once(key, "POST /v1/credit-applications", request, CreditApplicationView.class, tx -> {
            BusinessStanding standing = Standings.lock(tx, request.businessId()).orElseThrow();
            Application.live(tx, standing.id()).ifPresent(other -> {
                throw Problem.wrongStatus("application " + other.id(), other.status(), "the business can have no other")
                        .exception();
            });
            Now now = clock.now(tx);
            Score score = Score.of(request.figures(), standing.foundedOn(), now.today(), policy);
            Application application = new Application(
                    Facility.SHELF.nextId(),
                    standing.id(),
                    score.approvedCents() > 0 ? Status.PRE_APPROVED : Status.DECLINED,
                    repayment,
                    request.figures(),
                    score.reasons(),
                    score.approvedCents(),
                    billing.interestBps(),
                    0,
                    null,
                    1,
                    now.instant());
            tx.insert("credit_applications", List.of(application));
            return CreditApplicationView.of(
                    tx, standing.refused() ? application.decline(tx) : application.published(tx));
        });
    }

    @GET
    @Path("/{id}")
    @Operation(operationId = "getCreditApplication", summary = "Read an application, with its limit and its cycle")
    public CreditApplicationView get(@RestPath String id) {
        return database.read(tx -> CreditApplicationView.of(tx, Application.get(tx, id)));
    }

    @GET
    @Operation(operationId = "listCreditApplications", summary = "List applications for credit")
    public Page<CreditApplicationView> list(
            @RestQuery @Nullable String businessId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM credit_applications", "id", cursor, limit)
                .where("business_id = ?", Params.optional("businessId", businessId, BusinessId::new))
                .where("status = ?", Params.choice("status", status, Status.class));
        return database.read(tx ->
                listing.read(tx, Application.class, Application::id).map(one -> CreditApplicationView.of(tx, one)));
    }

    @DELETE
    @Path("/{id}")
    @Operation(
            operationId = "withdrawCreditApplication",
            summary = "Withdraw an application that has not been finalized")
    public CreditApplicationView withdraw(@RestPath String id) {
        return database.call(tx -> {
            Standings.lock(tx, Application.get(tx, id).businessId());
            Application application = Application.get(tx, id);
            return CreditApplicationView.of(
                    tx,
                    switch (application.status()) {
                        case PRE_APPROVED -> application.change(tx, "status = 'withdrawn'");
                        case WITHDRAWN -> application;
                        default ->
                            throw Problem.wrongStatus("application", application.status(), "it cannot be withdrawn")
                                    .exception();
                    });
        });
    }

    /** Sending it again changes nothing. */
    @POST
    @Path("/{id}/finalization")
    @Operation(operationId = "finalizeCreditApplication", summary = "Open the account, once every check is green")
    public CreditApplicationView complete(@RestPath String id) {
        Application asked = database.call(tx -> Application.get(tx, id));
        if (asked.status() == Status.PRE_APPROVED) {
            standings.require("Finalizing", asked.businessId(), (tx, standing) -> standing.missing());
        }
        return database.call(tx -> {
            BusinessStanding standing = Standings.lock(tx, asked.businessId()).orElseThrow();
            Application application = Application.get(tx, id);
            if (application.status() == Status.FINALIZED) {
                return CreditApplicationView.of(tx, application);
            } else if (application.status() != Status.PRE_APPROVED) {
                throw Problem.wrongStatus("application", application.status(), "it cannot be finalized")
                        .exception();
            }
            Problem.checkNothingMissing("Finalizing", standing.missing());
            Now now = clock.now(tx);
            AccountId account = Accounts.open(
                            tx,
                            new Accounts.Holding(standing.authorized().get(0), standing.id(), standing.name()),
                            CashAccountChanged.Kind.CREDIT,
                            Money.EUR,
                            bank,
                            now)
                    .id();
            Facility.open(tx, application.id(), account, application.interestBps(), application.repayment(), now);
            Errands.schedule(tx, Standings.CHANGED, standing.id());
            return CreditApplicationView.of(
                    tx, application.change(tx, "status = 'finalized', account_id = ?", account));
        });
    }
}
