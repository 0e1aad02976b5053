package io.swipeline.platform.chain;

import io.swipeline.platform.values.Permit;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.web3j.abi.datatypes.Type;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.utils.Numeric;

public final class Permits {
    private static final int HALF = 32;
    private static final int FIRST_V = 27;

    private Permits() {}

    /** Its value, deadline, v, r and s, which are all zero if there is none. */
    public static List<Type<?>> arguments(@Nullable Permit permit) {
        byte[] signature = permit == null ? new byte[2 * HALF + 1] : Numeric.hexStringToByteArray(permit.signature());
        int v = Byte.toUnsignedInt(signature[2 * HALF]);
        return List.of(
                Abi.uint(permit == null ? 0 : permit.amountUnits().units()),
                Abi.uint(permit == null ? 0 : permit.deadline().getEpochSecond()),
                // Some wallets give the parity alone.
                Abi.uint(v < FIRST_V ? v + FIRST_V : v),
                new Bytes32(Arrays.copyOfRange(signature, 0, HALF)),
                new Bytes32(Arrays.copyOfRange(signature, HALF, 2 * HALF)));
    }

    /** Whether the token would take it now. */
    public static boolean works(Rpc rpc, ChainSettings chain, WalletAddress owner, Permit permit) {
        Type<?>[] arguments = Stream.concat(
                        Stream.of(Abi.address(owner), Abi.address(chain.operator())), arguments(permit).stream())
                .toArray(Type<?>[]::new);
        try {
            rpc.call(
                    owner,
                    chain.usdc(),
                    Abi.call("permit(address,address,uint256,uint256,uint8,bytes32,bytes32)", arguments));
            return true;
        } catch (RpcRefusal e) {
            return false;
        }
    }

    /** What the owner signs. It uses their next nonce, so any other permit that they give first makes it void. */
    public static TypedData toSign(Rpc rpc, ChainSettings chain, WalletAddress owner, Usdc amount, Instant deadline) {
        UnaryOperator<String> ask = call -> rpc.call(owner, chain.usdc(), call);
        return TypedData.of(
                new TypedData.SigningDomain(
                        Abi.text(ask.apply(Abi.call("name()"))),
                        Abi.text(ask.apply(Abi.call("version()"))),
                        chain.id(),
                        chain.usdc(),
                        null),
                "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)",
                owner,
                chain.operator(),
                amount,
                Abi.word(ask.apply(Abi.call("nonces(address)", Abi.address(owner))), 0),
                deadline.getEpochSecond());
    }
}
