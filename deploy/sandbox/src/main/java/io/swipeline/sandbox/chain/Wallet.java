package io.swipeline.sandbox.chain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.web3j.abi.datatypes.Type;
import org.web3j.crypto.ContractUtils;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.Hash;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.TransactionEncoder;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.utils.Numeric;

/** A key on the local chain that sends transactions and waits for them. */
public final class Wallet {
    private static final BigInteger GAS = BigInteger.valueOf(5_000_000);
    private static final BigInteger MAX_FEE = BigInteger.TEN.pow(12);
    private static final BigInteger GAS_MONEY = BigInteger.TEN.pow(21);

    private final Anvil anvil;
    private final Credentials credentials;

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
        this.anvil = anvil;
        this.credentials = Credentials.create(privateKey);
    }

    public WalletAddress address() {
        return new WalletAddress(credentials.getAddress());
    }

    public Wallet withGasMoney() {
        anvil.control("anvil_setBalance", address(), Numeric.toHexStringWithPrefix(GAS_MONEY));
        return this;
    }

    /** The address of the contract that this wallet creates with the transaction after its next {@code skipped}. */
    public WalletAddress nextContract(int skipped) {
        BigInteger nonce = BigInteger.valueOf(nextNonce() + skipped);
        return new WalletAddress(ContractUtils.generateContractAddress(credentials.getAddress(), nonce));
    }

    /** Sends the steps together, and fails unless each succeeds. */
    public void run(Step... steps) {
        for (TransactionReceipt receipt : attempt(steps)) {
            if (!receipt.isStatusOK()) {
                throw new SandboxException("Transaction " + receipt.getTransactionHash() + " reverted");
            }
        }
    }

    /** Sends the steps together, and returns their receipts. */
    public synchronized List<TransactionReceipt> attempt(Step... steps) {
        long nonce = nextNonce();
        List<String> hashes = new ArrayList<>();
        for (Step step : steps) {
            String signed = sign(nonce++, step);
            anvil.rpc().broadcast(signed);
            hashes.add(Hash.sha3(signed));
        }
        String last = hashes.get(hashes.size() - 1);
        Waiting.until(
                "transaction " + last,
                Duration.ofSeconds(30),
                () -> anvil.rpc().receipt(last).isPresent());
        return hashes.stream()
                .map(hash -> anvil.rpc().receipt(hash).orElseThrow())
                .toList();
    }

    public String sign(long nonce, Step step) {
        RawTransaction transaction = RawTransaction.createTransaction(
                Anvil.CHAIN_ID,
                BigInteger.valueOf(nonce),
                GAS,
                step.to(),
                BigInteger.ZERO,
                step.data(),
                BigInteger.TEN.pow(9),
                MAX_FEE);
        return Numeric.toHexString(TransactionEncoder.signMessage(transaction, credentials));
    }

    private long nextNonce() {
        return Anvil.latest(() -> anvil.rpc().minedNonces(address()));
    }
}
