package io.swipeline.executor.contracts;

import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.values.MovementKind;
import jakarta.inject.Singleton;

@Singleton
public class Contracts {
    private final MovementContract draws;
    private final MovementContract returns;

    Contracts(Rpc rpc, ChainSettings chain, ContractSettings settings) {
        draws = switch (settings.operatorKind()) {
            case CARD -> new CardOperator(rpc, chain, settings);
            case EXCLUSIVE -> new ExclusiveOperator(rpc, chain, settings);
        };
        returns = new ReturnDesk(rpc, chain, settings);
    }

    public MovementContract of(MovementKind kind) {
        return kind == MovementKind.DRAW ? draws : returns;
    }
}
