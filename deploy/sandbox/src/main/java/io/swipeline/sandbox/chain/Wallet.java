package io.swipeline.sandbox.chain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.infrastructure.Anvil;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.web3j.abi.datatypes.Type;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.Sign;
import org.web3j.crypto.StructuredDataEncoder;
import org.web3j.utils.Numeric;

/** A key on the local chain. */
public final class Wallet extends Sender {
    private static final BigInteger TIP = BigInteger.TEN.pow(9);
    private static final BigInteger MAX_FEE = BigInteger.TEN.pow(12);
    private static final BigInteger GAS_MONEY = BigInteger.TEN.pow(21);

    private final Anvil anvil;

    /** A call to a contract or, with an empty {@code to}, the creation of one. */
    public record Step(String to, String data) {

        public static Step call(WalletAddress contract, String signature, Type<?>... arguments) {
            return new Step(contract.value(), Abi.call(signature, arguments));
        }

        public static Step deploy(String contract, Type<?>... arguments) {
            try (InputStream code =
                    requireNonNull(Wallet.class.getResourceAsStream("/contracts/" + contract + ".bin"), contract)) {
                return new Step("", "0x" + new String(code.readAllBytes(), UTF_8).strip() + Abi.encode(arguments));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public Wallet(Anvil anvil, String privateKey) {
        super(anvil.rpc(), Anvil.CHAIN_ID, Credentials.create(privateKey), MAX_FEE, TIP);
        this.anvil = anvil;
    }

    public Wallet withGasMoney() {
        anvil.control("anvil_setBalance", address(), Numeric.toHexStringWithPrefix(GAS_MONEY));
        return this;
    }

    /** As EIP-191's {@code personal_sign}, in hexadecimal. */
    public static String personalSign(String privateKey, String message) {
        return signHash(privateKey, Sign.getEthereumMessageHash(message.getBytes(UTF_8)));
    }

    /** As {@code eth_signTypedData_v4}. */
    public static String signTypedData(String privateKey, JsonNode typedData) {
        try {
            return signHash(privateKey, new StructuredDataEncoder(typedData.toString()).hashStructuredData());
        } catch (IOException | RuntimeException e) {
            throw Problem.invalidField("typedData", "is not EIP-712 typed data").exception();
        }
    }

    public static String signHash(String privateKey, byte[] hash) {
        Sign.SignatureData parts =
                Sign.signMessage(hash, Credentials.create(privateKey).getEcKeyPair(), false);
        return Stream.of(parts.getR(), parts.getS(), parts.getV())
                .map(HexFormat.of()::formatHex)
                .collect(Collectors.joining("", "0x", ""));
    }
}
