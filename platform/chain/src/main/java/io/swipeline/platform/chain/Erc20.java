package io.swipeline.platform.chain;

import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import org.web3j.protocol.core.methods.response.Log;

public final class Erc20 {
    public static final String TRANSFER = Abi.topic("Transfer(address,address,uint256)");

    private Erc20() {}

    public static Usdc balance(Rpc rpc, WalletAddress token, WalletAddress holder) {
        return Abi.usdc(rpc.call(holder, token, Abi.call("balanceOf(address)", Abi.address(holder))), 0);
    }

    /** What the log shows arriving at the receiver: zero, unless it is a transfer of this token to them. */
    public static Usdc received(Log log, WalletAddress token, WalletAddress receiver) {
        boolean arrival = Abi.isEvent(log, token, TRANSFER)
                && log.getTopics().get(2).endsWith(receiver.value().substring(2));
        return arrival ? Abi.usdc(log.getData(), 0) : Usdc.ZERO;
    }
}
