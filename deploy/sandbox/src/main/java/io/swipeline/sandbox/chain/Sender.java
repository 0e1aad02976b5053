package io.swipeline.sandbox.chain;

import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.web3j.crypto.ContractUtils;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.Hash;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.TransactionEncoder;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.utils.Numeric;

/** A key that sends transactions and waits for them. */
public class Sender {

    private static final BigInteger GAS = BigInteger.valueOf(5_000_000);

    private final Rpc rpc;
    private final long chainId;
    private final Credentials credentials;
    private final BigInteger maxFee;
    private final BigInteger tip;

    public Sender(Rpc rpc, long chainId, Credentials credentials, BigInteger maxFee, BigInteger tip) {
        this.rpc = rpc;
        this.chainId = chainId;
        this.credentials = credentials;
        this.maxFee = maxFee;
        this.tip = tip;
    }

    public Rpc rpc() {
        return rpc;
    }

    public WalletAddress address() {
        return new WalletAddress(credentials.getAddress());
    }

    /** The address of the contract that this key creates with the transaction after its next {@code skipped}. */
    public WalletAddress nextContract(int skipped) {
        return new WalletAddress(ContractUtils.generateContractAddress(
                credentials.getAddress(), BigInteger.valueOf(nextNonce() + skipped)));
    }

    /** Sends the steps together, and fails unless each succeeds. */
    public void run(Step... steps) {
        send(steps);
    }

    /** As {@link #run}, and returns the last one's hash. */
    public String send(Step... steps) {
        List<TransactionReceipt> receipts = attempt(steps);
        for (TransactionReceipt receipt : receipts) {
            if (!receipt.isStatusOK()) {
                throw new SandboxException("Transaction " + receipt.getTransactionHash() + " reverted");
            }
        }
        return receipts.get(receipts.size() - 1).getTransactionHash();
    }

    public synchronized WalletAddress create(Step creation) {
        WalletAddress address = nextContract(0);
        run(creation);
        return address;
    }

    /** Sends the steps together, and returns their receipts once the node counts them among the key's nonces. */
    public synchronized List<TransactionReceipt> attempt(Step... steps) {
        long first = nextNonce();
        List<String> hashes = new ArrayList<>();
        for (Step step : steps) {
            String signed = sign(first + hashes.size(), step);
            rpc.broadcast(signed);
            hashes.add(Hash.sha3(signed));
        }
        String last = hashes.get(hashes.size() - 1);
        Waiting.until(
                "transaction " + last,
                Duration.ofSeconds(30),
                () -> rpc.receipt(last).isPresent() && nextNonce() >= first + hashes.size());
        return hashes.stream().map(hash -> rpc.receipt(hash).orElseThrow()).toList();
    }

    public String sign(long nonce, Step step) {
        RawTransaction transaction = RawTransaction.createTransaction(
                chainId, BigInteger.valueOf(nonce), GAS, step.to(), BigInteger.ZERO, step.data(), tip, maxFee);
        return Numeric.toHexString(TransactionEncoder.signMessage(transaction, credentials));
    }

    private long nextNonce() {
        return Anvil.latest(() -> rpc.minedNonces(address()));
    }
}
