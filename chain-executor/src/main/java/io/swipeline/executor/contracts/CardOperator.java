package io.swipeline.executor.contracts;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.util.List;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.StaticStruct;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.abi.datatypes.generated.Uint64;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

final class CardOperator extends BatchContract {
    private static final String DRAW_BATCH = "drawBatch(address,uint256,(bytes32,address,uint256,uint64)[])";

    private final WalletAddress settlement;

    CardOperator(Rpc rpc, ChainSettings chain, ContractSettings settings) {
        super(
                rpc,
                chain.operator(),
                chain.usdc(),
                chain.settlementAddress(),
                "Drawn(bytes32,address,address,uint256)",
                settings.gasPerDraw());
        settlement = chain.settlementAddress();
    }

    @Override
    String encode(List<MovementRequested> batch, Uint256 gasEach) {
        List<StaticStruct> draws = batch.stream()
                .map(draw -> new StaticStruct(
                        id(draw),
                        Abi.address(draw.wallet()),
                        Abi.uint(draw.toDraw().units()),
                        expiry(draw)))
                .toList();
        return Abi.call(
                DRAW_BATCH,
                Abi.address(batch.get(0).receiverOr(settlement)),
                gasEach,
                new DynamicArray<>(StaticStruct.class, draws));
    }

    @Override
    Result.Done done(MovementRequested asked, Log event, Usdc transferred, TransactionReceipt receipt) {
        return Result.Done.draw(asked, Abi.usdc(event.getData(), 1), transferred, receipt);
    }

    /** A block's time is in whole seconds, so a draw can land up to a second late. It is then repaid. With no expiry, it is a settlement to the wallet's policy. */
    private static Uint64 expiry(MovementRequested draw) {
        return new Uint64(
                draw.expiresAt() == null ? Long.MAX_VALUE : draw.expiresAt().getEpochSecond());
    }
}
