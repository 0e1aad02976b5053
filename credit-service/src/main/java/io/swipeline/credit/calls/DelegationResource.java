package io.swipeline.credit.calls;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Accounts;
import io.swipeline.credit.accounts.Delegation;
import io.swipeline.credit.creditlines.Delegations;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Permits;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.chain.TypedData;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/credit-lines/{accountId}/calls")
public class DelegationResource {
    private final Database database;
    private final Caller caller;
    private final Delegations delegations;
    private final Rpc rpc;
    private final ChainSettings chain;

    public record Receiver(@NotNull WalletAddress receiver) {}

    /** A permit is good until {@code permitDeadline}, which is a year from now unless it is given. */
    public record NewAllowance(
            @NotNull Long amountCents, @Nullable Instant permitDeadline) {}

    /** Two ways to the same allowance: send the {@code calls}, or sign the {@code permit}, which costs no gas. */
    public record AllowanceCalls(List<WalletCalls.WalletCall> calls, TypedData permit, Instant permitDeadline) {}

    DelegationResource(Database database, Caller caller, Delegations delegations, Rpc rpc, ChainSettings chain) {
        this.database = database;
        this.caller = caller;
        this.delegations = delegations;
        this.rpc = rpc;
        this.chain = chain;
    }

    @POST
    @Path("/opt-in")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(
            operationId = "callsToOptIn",
            summary = "Get the calls, of those still needed, that let the account's cards draw")
    public WalletCalls optIn(@RestPath String accountId) {
        Account account = Accounts.visible(database, caller, accountId);
        WalletAddress receiver = delegations.receiverOf(account).orElseThrow(Delegations.NO_DEPOSIT_ADDRESS::exception);
        Delegation known = delegations.read(account);
        List<WalletCalls.WalletCall> calls = new ArrayList<>();
        if (known.accessEndsAt() != null
                && !Instant.now().isAfter(known.accessEndsAt().plusSeconds(1))) {
            throw Problem.of(
                            409,
                            "revocation_pending",
                            "A revocation cannot be taken back; opt in again after " + known.accessEndsAt())
                    .exception();
        } else if (known.accessEndsAt() != null) {
            calls.add(call(chain.operator(), Abi.call("finalizeRevoke()")));
        }
        if (!known.optedIn()) {
            calls.add(call(chain.hub(), Abi.call("setOperator(address)", Abi.address(chain.operator()))));
        }
        if (!known.receiverUntil().equals(Delegation.FOR_EVER)) {
            calls.add(listing(receiver));
        }
        return new WalletCalls(calls);
    }

    @POST
    @Path("/list-receiver")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(
            operationId = "callsToListReceiver",
            summary = "Get the call that lets an address receive the wallet's credit")
    public WalletCalls list(@RestPath String accountId, @NotNull @Valid Receiver request) {
        return only(accountId, listing(request.receiver()));
    }

    @POST
    @Path("/remove-receiver")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(
            operationId = "callsToRemoveReceiver",
            summary = "Get the call that takes a receiver off the list, after the delay")
    public WalletCalls remove(@RestPath String accountId, @NotNull @Valid Receiver request) {
        return only(
                accountId,
                call(chain.operator(), Abi.call("removeCreditReceiver(address)", Abi.address(request.receiver()))));
    }

    @POST
    @Path("/revoke")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(operationId = "callsToRevoke", summary = "Get the call that ends all access, after the delay")
    public WalletCalls revoke(@RestPath String accountId) {
        return only(accountId, call(chain.operator(), Abi.call("revoke()")));
    }

    @POST
    @Path("/policy")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(operationId = "callsToSetPolicy", summary = "Get the call that sets the wallet's policy")
    public WalletCalls policy(@RestPath String accountId, @NotNull @Valid PolicyWish policy) {
        delegations.checkOwnOperator("A policy");
        return only(accountId, call(chain.operator(), policy.call()));
    }

    @POST
    @Path("/repayment-allowance")
    @Scoped(Scope.CREDIT_WRITE)
    @Operation(
            operationId = "callsToAllowRepayment",
            summary = "Get the call, or the permit, that lets debt be repaid from the wallet")
    public AllowanceCalls allow(@RestPath String accountId, @NotNull @Valid NewAllowance request) {
        delegations.checkOwnOperator("Automatic repayment");
        Account account = Accounts.visible(database, caller, accountId);
        Usdc amount = Usdc.ofCents(Params.cents("amountCents", request.amountCents()));
        Instant deadline = requireNonNullElse(
                        request.permitDeadline(), Instant.now().plus(Duration.ofDays(365)))
                .truncatedTo(ChronoUnit.SECONDS);
        if (deadline.isBefore(Instant.now())) {
            throw Problem.invalidField("permitDeadline", "must be in the future")
                    .exception();
        }
        return new AllowanceCalls(
                List.of(call(
                        chain.usdc(),
                        Abi.call("approve(address,uint256)", Abi.address(chain.operator()), Abi.uint(amount.units())))),
                Permits.toSign(rpc, chain, account.wallet(), amount, deadline),
                deadline);
    }

    private WalletCalls only(String accountId, WalletCalls.WalletCall call) {
        Accounts.visible(database, caller, accountId);
        return new WalletCalls(List.of(call));
    }

    private WalletCalls.WalletCall listing(WalletAddress receiver) {
        return call(chain.operator(), Abi.call("addCreditReceiver(address)", Abi.address(receiver)));
    }

    private WalletCalls.WalletCall call(WalletAddress to, String data) {
        return new WalletCalls.WalletCall(chain.id(), to, data, "0");
    }
}
