package io.swipeline.executor.contracts;

import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.values.MovementKind;
import jakarta.inject.Singleton;

@Singleton
public class Contracts {
    private final MovementContract draws;
    private final MovementContract returns;
    private final MovementContract repayments;

    Contracts(Rpc rpc, ChainSettings chain, ContractSettings settings) {
        draws = switch (chain.operatorKind()) {
            case CARD -> new CardOperator(rpc, chain, settings);
            case EXCLUSIVE -> new ExclusiveOperator(rpc, chain, settings);
        };
        returns = new ReturnDesk(rpc, chain, settings);
        repayments = new Repayments(rpc, chain, settings);
    }

    public MovementContract of(MovementKind kind) {
        return switch (kind) {
            case DRAW, PREFUND -> draws;
            case RETURN -> returns;
            case REPAYMENT -> repayments;
        };
    }

    /** A call has one receiver, so only draws and returns share one. */
    public int batchLimit(MovementKind kind) {
        return kind.isForPurchase() ? of(kind).batchLimit() : 1;
    }
}
