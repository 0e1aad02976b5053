package io.swipeline.credit.linemovements;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.credit.accounts.Accounts;
import io.swipeline.credit.creditlines.Delegations;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Permits;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Permit;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/credit-lines/{accountId}/automation")
public class AutomationResource {
    private static final int DEFAULT_DAYS = 3;
    private static final String DAYS = "must be from 1 to 30";

    private final Database database;
    private final Caller caller;
    private final Delegations delegations;
    private final Rpc rpc;
    private final ChainSettings chain;

    /** {@code daysBefore} is 3 unless it is given. With no permit, the wallet's allowance is used. */
    public record NewAutoRepayment(
            @Min(value = 1, message = DAYS) @Max(value = 30, message = DAYS) @Nullable
            Integer daysBefore,

            @Valid @Nullable SignedPermit permit) {}

    public record SignedPermit(
            @NotNull Long amountCents,
            @NotNull Instant deadline,

            @NotNull @Pattern(regexp = "0[xX]\\p{XDigit}{130}", message = "must be 0x and 130 hexadecimal digits")
            String signature) {}

    /** What is null is off. A problem says why the last try did less than was wanted. */
    public record Automation(
            Automations.@Nullable AutoPrefund prefund,
            @Nullable String prefundProblem,
            @Nullable Integer repayDaysBefore,
            @Nullable Instant permitDeadline,
            @Nullable String repaymentProblem) {}

    AutomationResource(Database database, Caller caller, Delegations delegations, Rpc rpc, ChainSettings chain) {
        this.database = database;
        this.caller = caller;
        this.delegations = delegations;
        this.rpc = rpc;
        this.chain = chain;
    }

    @GET
    @Scoped(Scope.CREDIT_READ)
    @Operation(operationId = "getAutomation", summary = "Read what is prefunded or repaid by itself")
    public Automation get(@RestPath String accountId) {
        AccountId account = Accounts.visible(database, caller, accountId).id();
        Automations.Row row = database.call(tx -> Automations.of(tx, account));
        Optional<Automations.AutoRepayment> repayment = Optional.ofNullable(row.repayment());
        return new Automation(
                row.prefund(),
                row.prefundProblem(),
                repayment.map(Automations.AutoRepayment::daysBefore).orElse(null),
                repayment
                        .map(Automations.AutoRepayment::permit)
                        .map(Permit::deadline)
                        .orElse(null),
                row.repaymentProblem());
    }

    @PUT
    @Path("/prefund")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(operationId = "setAutoPrefund", summary = "Prefund whenever the deposit falls under a threshold")
    public Automation prefund(@RestPath String accountId, @NotNull @Valid Automations.AutoPrefund request) {
        LineMovements.checkPrefunded(Accounts.visible(database, caller, accountId));
        if (Params.cents("thresholdCents", request.thresholdCents())
                > Params.cents("targetCents", request.targetCents())) {
            throw Problem.invalidField("targetCents", "must be at least thresholdCents")
                    .exception();
        }
        return set(accountId, "prefund", Optional.of(request));
    }

    @DELETE
    @Path("/prefund")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(operationId = "stopAutoPrefund", summary = "Stop prefunding by itself")
    public Automation stopPrefund(@RestPath String accountId) {
        return set(accountId, "prefund", Optional.empty());
    }

    @PUT
    @Path("/repayment")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(operationId = "setAutoRepayment", summary = "Repay from the wallet before each due date")
    public Automation repayment(@RestPath String accountId, @NotNull @Valid NewAutoRepayment request) {
        delegations.checkOwnOperator("Automatic repayment");
        WalletAddress wallet = Accounts.visible(database, caller, accountId).wallet();
        Permit permit = request.permit() == null ? null : checked(wallet, request.permit());
        return set(
                accountId,
                "repayment",
                Optional.of(
                        new Automations.AutoRepayment(requireNonNullElse(request.daysBefore(), DEFAULT_DAYS), permit)));
    }

    @DELETE
    @Path("/repayment")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(operationId = "stopAutoRepayment", summary = "Stop repaying by itself")
    public Automation stopRepayment(@RestPath String accountId) {
        return set(accountId, "repayment", Optional.empty());
    }

    private Permit checked(WalletAddress wallet, SignedPermit given) {
        Permit permit = new Permit(
                Usdc.ofCents(Params.cents("permit.amountCents", given.amountCents())),
                given.deadline(),
                given.signature().toLowerCase(Locale.ROOT));
        if (permit.deadline().isBefore(Instant.now())) {
            throw Problem.invalidField("permit.deadline", "has passed").exception();
        } else if (!Permits.works(rpc, chain, wallet, permit)) {
            throw Problem.invalidField(
                            "permit.signature", "is not the wallet's for this amount, this deadline and its next nonce")
                    .exception();
        }
        return permit;
    }

    private Automation set(String accountId, String kind, Optional<? extends Record> wish) {
        AccountId account = Accounts.visible(database, caller, accountId).id();
        database.run(tx -> Automations.set(tx, Accounts.lock(tx, account).id(), kind, wish));
        return get(accountId);
    }
}
