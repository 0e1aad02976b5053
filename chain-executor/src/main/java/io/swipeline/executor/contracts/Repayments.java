package io.swipeline.executor.contracts;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Permits;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.Usdc;
import java.util.List;
import java.util.stream.Stream;
import org.web3j.abi.datatypes.Type;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/** CardOperator's repayment from the borrower's own wallet, one to a transaction. */
final class Repayments extends BatchContract {
    private static final String REPAY =
            "repay(uint256,bytes32,address,uint256,(uint256,uint256,uint8,bytes32,bytes32))";

    Repayments(Rpc rpc, ChainSettings chain, ContractSettings settings) {
        super(
                rpc,
                chain.operator(),
                chain.usdc(),
                chain.operator(),
                "Repaid(bytes32,address,uint256)",
                settings.gasPerReturn());
    }

    @Override
    String encode(List<MovementRequested> batch, Uint256 gasEach) {
        MovementRequested only = batch.get(0);
        Stream<Type<?>> head = Stream.of(
                gasEach,
                id(only),
                Abi.address(only.wallet()),
                Abi.uint(only.amountUnits().units()));
        return Abi.call(
                REPAY,
                Stream.concat(head, Permits.arguments(only.permit()).stream()).toArray(Type<?>[]::new));
    }

    @Override
    Result.Done done(MovementRequested asked, Log event, Usdc transferred, TransactionReceipt receipt) {
        return new Result.Done(
                Abi.usdc(event.getData(), 0), Usdc.ZERO, Result.Done.receiptOf(receipt, transferred, Usdc.ZERO));
    }
}
