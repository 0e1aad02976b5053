package io.swipeline.executor.relaying;

import io.swipeline.executor.contracts.MovementContract;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.chain.RpcRefusal;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Locale;
import org.jboss.logging.Logger;
import org.web3j.crypto.Hash;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.TransactionEncoder;
import org.web3j.utils.Numeric;

/** Signs and broadcasts. Callers store what it signs before they let it broadcast. */
@Singleton
class Transmitter {
    private static final Logger LOG = Logger.getLogger(Transmitter.class);

    private final Rpc rpc;
    private final RelaySettings settings;
    private final long chainId;
    private volatile Fees market;

    Transmitter(Rpc rpc, RelaySettings settings, ChainSettings chain) {
        this.rpc = rpc;
        this.settings = settings;
        this.chainId = chain.id();
        this.market = Fees.forBaseFee(BigInteger.ZERO, settings.tipWei(), settings.maxFeeWei());
    }

    Fees market() {
        return market;
    }

    void readMarket() {
        market = Fees.forBaseFee(rpc.baseFee(), settings.tipWei(), settings.maxFeeWei());
    }

    Submission.Version sign(Key key, long nonce, MovementContract.Call call, Fees fees) {
        RawTransaction unsigned = RawTransaction.createTransaction(
                chainId,
                BigInteger.valueOf(nonce),
                BigInteger.valueOf(call.gas()),
                call.to().value(),
                BigInteger.ZERO,
                call.data(),
                fees.tip(),
                fees.maxFee());
        byte[] signed = TransactionEncoder.encode(
                unsigned, key.signer().orElseThrow().sign(Hash.sha3(TransactionEncoder.encode(unsigned))));
        return new Submission.Version(
                Numeric.toHexString(Hash.sha3(signed)), Numeric.toHexString(signed), fees, Times.now());
    }

    /**
     * Returns whether higher fees could help, which they cannot if no node answers or the key cannot pay even these.
     * An error proves nothing else: the bytes may have landed, now or earlier. Only a receipt says what happened.
     */
    boolean broadcast(Key key, Submission submission) {
        boolean outOfGas = false;
        try {
            rpc.broadcast(submission.latest().signedBytes());
        } catch (UncheckedIOException e) {
            return false;
        } catch (RpcRefusal e) {
            outOfGas = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("insufficient funds");
            LOG.logf(
                    outOfGas && key.takesNewWork() ? Logger.Level.WARN : Logger.Level.DEBUG,
                    "Sending nonce %s of %s: %s",
                    submission.nonce(),
                    key.address(),
                    e.getMessage());
        }
        key.sawOutOfGas(outOfGas);
        return !outOfGas;
    }
}
