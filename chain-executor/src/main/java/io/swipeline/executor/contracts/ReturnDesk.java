package io.swipeline.executor.contracts;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.Usdc;
import java.util.List;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.StaticStruct;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

final class ReturnDesk extends BatchContract {
    private static final String RETURN_BATCH = "returnBatch(uint256,(bytes32,address,uint256)[])";

    ReturnDesk(Rpc rpc, ChainSettings chain, ContractSettings settings) {
        super(
                rpc,
                chain.returnDesk(),
                chain.usdc(),
                chain.returnDesk(),
                "Returned(bytes32,address,uint256,uint256)",
                settings.gasPerReturn());
    }

    @Override
    String encode(List<MovementRequested> batch, Uint256 gasEach) {
        List<StaticStruct> returns = batch.stream()
                .map(one -> new StaticStruct(
                        id(one),
                        Abi.address(one.wallet()),
                        Abi.uint(one.amountUnits().plus(one.feeUnits()).units())))
                .toList();
        return Abi.call(RETURN_BATCH, gasEach, new DynamicArray<>(StaticStruct.class, returns));
    }

    @Override
    Result.Done done(MovementRequested asked, Log event, Usdc transferred, TransactionReceipt receipt) {
        Usdc paidOut = Abi.usdc(event.getData(), 1);
        Usdc total = Abi.usdc(event.getData(), 0).plus(paidOut);
        // The log does not tell principal from fee. If it is not the sum that we asked for, whole cents are principal.
        Usdc amount = total.equals(asked.amountUnits().plus(asked.feeUnits()))
                ? asked.amountUnits()
                : Usdc.ofCents(total.wholeCents());
        return new Result.Done(amount, total.minus(amount), Result.Done.receiptOf(receipt, transferred, paidOut));
    }
}
