package io.swipeline.credit.creditlines;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Accounts;
import io.swipeline.credit.accounts.CreditLine;
import io.swipeline.credit.accounts.Headroom;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/credit-lines")
public class CreditLineResource {
    private static final Duration FRESH = Duration.ofSeconds(1);

    private final Database database;
    private final CreditLines lines;
    private final CreditSettings settings;
    private final Caller caller;

    /** {@code spendableCents} is the largest swipe that would be approved now. */
    @Schema(name = "CreditLine")
    public record View(
            AccountId accountId,
            CustomerId customerId,
            @Nullable BusinessId businessId,
            WalletAddress wallet,
            FundingMode fundingMode,
            String currency,
            long spendableCents,
            long shortfallCents,
            Usdc collateralUnits,
            Usdc debtUnits,
            Usdc undrawnUnits,
            @Nullable BigDecimal healthFactor,
            int activeCards,
            Instant readAt) {}

    CreditLineResource(Database database, CreditLines lines, CreditSettings settings, Caller caller) {
        this.caller = caller;
        this.database = database;
        this.lines = lines;
        this.settings = settings;
    }

    @GET
    @Scoped(Scope.CREDIT_READ)
    @Path("/{accountId}")
    @Operation(operationId = "getCreditLine", summary = "Read what an account can spend")
    public View get(@RestPath String accountId) {
        AccountId id = Params.required("accountId", accountId, AccountId::new);
        Account account = load(id);
        if (account.line() == null || account.line().isOlderThan(FRESH, Instant.now())) {
            lines.refresh(account).join();
            account = load(id);
        }
        CreditLine line = account.line();
        if (line == null || line.isOlderThan(settings.maxAge(), Instant.now())) {
            throw Problem.of(503, "unavailable", "The credit line cannot be read from Sprinter; try again")
                    .exception();
        }
        Headroom headroom = new Headroom(line, account.exposure(), settings.feeBps(), settings.healthFloor());
        String count = "SELECT count(*)::int FROM cards WHERE account_id = ? AND status = ?";
        return new View(
                id,
                account.customerId(),
                account.businessId(),
                account.wallet(),
                account.fundingMode(),
                Money.USD,
                headroom.spendableCents(),
                account.exposure().shortfallCents(),
                line.collateral(),
                line.debt(),
                account.exposure().undrawn(),
                line.healthAt(headroom.debtAfter(0)).orElse(null),
                database.call(tx -> tx.column(Integer.class, count, id, CardStatus.ACTIVE))
                        .get(0),
                line.readAt());
    }

    private Account load(AccountId id) {
        return database.call(tx -> Accounts.find(tx, id))
                .filter(account -> caller.sees(account.customerId()))
                .orElseThrow(Problem.notFound("account")::exception);
    }
}
