package io.swipeline.lifecycle.confirmations;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.chain.RpcRefusal;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.security.SignatureException;
import java.util.Arrays;
import java.util.HexFormat;
import org.web3j.abi.datatypes.DynamicBytes;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.crypto.Keys;
import org.web3j.crypto.Sign;

/** An EIP-191 personal signature, by the wallet's own key or, through EIP-1271, by whatever its contract accepts. */
@Singleton
class WalletProver implements Prover {

    private static final String IS_VALID = "isValidSignature(bytes32,bytes)";
    private static final String VALID = Abi.selector(IS_VALID) + "0".repeat(56);
    private static final int ECDSA_BYTES = 65;
    private static final int FIRST_V = 27;

    private final Rpc rpc;

    WalletProver(Rpc rpc) {
        this.rpc = rpc;
    }

    @Override
    public Method method() {
        return Method.WALLET;
    }

    @Override
    public String source(Tx tx, Customer customer, Means means) {
        return customer.wallet().value();
    }

    @Override
    public boolean accepts(String source, String message, String proof) {
        WalletAddress wallet = new WalletAddress(source);
        byte[] hash = Sign.getEthereumMessageHash(message.getBytes(UTF_8));
        byte[] signature = HexFormat.of().parseHex(proof);
        return isByKey(wallet, hash, signature) || isByContract(wallet, hash, signature);
    }

    private static boolean isByKey(WalletAddress wallet, byte[] hash, byte[] signature) {
        if (signature.length != ECDSA_BYTES) {
            return false;
        }
        byte v = signature[ECDSA_BYTES - 1];
        Sign.SignatureData parts = new Sign.SignatureData(
                v < FIRST_V ? (byte) (v + FIRST_V) : v,
                Arrays.copyOfRange(signature, 0, 32),
                Arrays.copyOfRange(signature, 32, 64));
        try {
            return wallet.value().equals("0x" + Keys.getAddress(Sign.signedMessageHashToKey(hash, parts)));
        } catch (SignatureException | RuntimeException notOnTheCurve) {
            return false;
        }
    }

    /** The whole answer is compared, because a contract that echoes its input also begins with the selector. */
    private boolean isByContract(WalletAddress wallet, byte[] hash, byte[] signature) {
        try {
            return VALID.equalsIgnoreCase(rpc.call(
                    new WalletAddress("0x" + "0".repeat(40)),
                    wallet,
                    Abi.call(IS_VALID, new Bytes32(hash), new DynamicBytes(signature))));
        } catch (RpcRefusal reverted) {
            return false;
        }
    }
}
