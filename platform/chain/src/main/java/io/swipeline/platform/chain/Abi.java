package io.swipeline.platform.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.math.BigInteger;
import java.util.List;
import org.web3j.abi.FunctionEncoder;
import org.web3j.abi.FunctionReturnDecoder;
import org.web3j.abi.TypeEncoder;
import org.web3j.abi.datatypes.Address;
import org.web3j.abi.datatypes.Type;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.utils.Numeric;

/** Short ways to web3j's ABI coder. */
public final class Abi {
    private static final int WORD_DIGITS = 64;
    private static final int SELECTOR_LENGTH = "0x12345678".length();

    private Abi() {}

    public static String topic(String signature) {
        return Hash.sha3String(signature);
    }

    public static String topic(WalletAddress address) {
        return "0x" + TypeEncoder.encode(address(address));
    }

    public static String selector(String signature) {
        return topic(signature).substring(0, SELECTOR_LENGTH);
    }

    public static String call(String signature, Type<?>... arguments) {
        return selector(signature) + encode(arguments);
    }

    public static String encode(Type<?>... arguments) {
        return FunctionEncoder.encodeConstructor(List.of(arguments));
    }

    public static Address address(WalletAddress address) {
        return new Address(address.value());
    }

    public static Uint256 uint(long value) {
        return new Uint256(value);
    }

    /** One of the values in a call's result or a log's data. */
    public static BigInteger word(String data, int index) {
        // Not through web3j's decoder, which finds a constructor by reflection for each value.
        int start = index * WORD_DIGITS;
        return Numeric.toBigInt(Numeric.cleanHexPrefix(data).substring(start, start + WORD_DIGITS));
    }

    public static Usdc usdc(String data, int index) {
        return new Usdc(word(data, index).longValueExact());
    }

    /** A result that is one string. */
    public static String text(String data) {
        return new String(FunctionReturnDecoder.decodeDynamicBytes(data), UTF_8);
    }

    public static WalletAddress addressAt(String data, int index) {
        return new WalletAddress(new Address(word(data, index)).getValue());
    }

    public static boolean isEvent(Log log, WalletAddress contract, String topic) {
        return contract.value().equalsIgnoreCase(log.getAddress())
                && !log.getTopics().isEmpty()
                && topic.equals(log.getTopics().get(0));
    }
}
