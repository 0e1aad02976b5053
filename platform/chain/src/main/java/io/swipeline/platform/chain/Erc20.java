package io.swipeline.platform.chain;

import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.math.BigInteger;
import org.web3j.protocol.core.methods.response.Log;

public final class Erc20 {
    public static final String TRANSFER = Abi.topic("Transfer(address,address,uint256)");

    private Erc20() {}

    public static Usdc balance(Rpc rpc, WalletAddress token, WalletAddress holder) {
        return Abi.usdc(rpc.call(holder, token, Abi.call("balanceOf(address)", Abi.address(holder))), 0);
    }

    /** An allowance without a bound is given as the largest amount that we have. */
    public static Usdc allowance(Rpc rpc, WalletAddress token, WalletAddress owner, WalletAddress spender) {
        String answer = rpc.call(
                owner, token, Abi.call("allowance(address,address)", Abi.address(owner), Abi.address(spender)));
        return new Usdc(
                Abi.word(answer, 0).min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact());
    }

    /** What the log shows arriving at the receiver: zero, unless it is a transfer of this token to them. */
    public static Usdc received(Log log, WalletAddress token, WalletAddress receiver) {
        boolean arrival = Abi.isEvent(log, token, TRANSFER)
                && log.getTopics().get(2).endsWith(receiver.value().substring(2));
        return arrival ? Abi.usdc(log.getData(), 0) : Usdc.ZERO;
    }
}
