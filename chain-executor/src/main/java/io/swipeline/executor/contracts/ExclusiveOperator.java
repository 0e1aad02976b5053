package io.swipeline.executor.contracts;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Erc20;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.chain.RpcRefusal;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.util.List;
import java.util.Optional;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/**
 * Sprinter's own operator: one transaction for each draw, with no id and no expiry. Only the nonce keeps a draw to
 * once, so a draw gets a new nonce only when its last one is used at depth.
 */
final class ExclusiveOperator implements MovementContract {
    private static final long GAS_AROUND_DRAW = 60_000;

    private final Rpc rpc;
    private final ChainSettings chain;
    private final ContractSettings settings;

    ExclusiveOperator(Rpc rpc, ChainSettings chain, ContractSettings settings) {
        this.rpc = rpc;
        this.chain = chain;
        this.settings = settings;
    }

    @Override
    public int batchLimit() {
        return 1;
    }

    @Override
    public boolean refusesRepeats() {
        return false;
    }

    @Override
    public Call call(List<MovementRequested> batch) {
        MovementRequested draw = batch.get(0);
        String data = Abi.call(
                settings.drawFunction() + "(address,address,uint256)",
                Abi.address(draw.wallet()),
                Abi.address(draw.receiverOr(chain.settlementAddress())),
                Abi.uint(draw.toDraw().units()));
        return new Call(chain.operator(), data, settings.gasPerDraw() + GAS_AROUND_DRAW);
    }

    @Override
    public List<Result> read(List<MovementRequested> batch, TransactionReceipt receipt) {
        if (!receipt.isStatusOK()) {
            return List.of(whyReverted(call(batch), new WalletAddress(receipt.getFrom())));
        }
        Usdc delivered = receipt.getLogs().stream()
                .map(log -> Erc20.received(log, chain.usdc(), batch.get(0).receiverOr(chain.settlementAddress())))
                .reduce(Usdc.ZERO, Usdc::plus);
        // A call to an address with no code succeeds too, and moves nothing.
        return List.of(
                delivered.isPositive()
                        ? Result.Done.draw(batch.get(0), batch.get(0).toDraw(), delivered, receipt)
                        : new Result.Failed(MovementFailure.REVERTED));
    }

    @Override
    public Optional<Result.Done> find(MovementRequested movement, long blockNumber) {
        return Optional.empty();
    }

    /** A receipt does not say why, so the call is tried again. If it would work now, the cause has passed. */
    private Result whyReverted(Call call, WalletAddress caller) {
        try {
            rpc.call(caller, call.to(), call.data());
            return new Result.Failed(MovementFailure.REVERTED);
        } catch (RpcRefusal revert) {
            return Reverts.decode(revert.revertData());
        }
    }
}
