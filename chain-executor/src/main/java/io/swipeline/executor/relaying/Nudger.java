package io.swipeline.executor.relaying;

import io.swipeline.executor.contracts.MovementContract;
import io.swipeline.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Gets a key moving again when its transactions are not being mined. */
@Singleton
class Nudger {
    private static final Logger LOG = Logger.getLogger(Nudger.class);
    private static final long PLAIN_TRANSFER_GAS = 21_000;

    private final Database database;
    private final Transmitter transmitter;
    private final RelaySettings settings;

    Nudger(Database database, Transmitter transmitter, RelaySettings settings) {
        this.database = database;
        this.transmitter = transmitter;
        this.settings = settings;
    }

    /** Sends it again in case it was dropped, and with higher fees if they may be what holds it up. */
    void nudge(Key key, Submission stuck) {
        if (!transmitter.broadcast(key, stuck) || key.signer().isEmpty()) {
            return;
        }
        Submission.Version latest = stuck.latest();
        Fees market = transmitter.market();
        boolean belowBaseFee = latest.fees().maxFee().shiftLeft(1).compareTo(market.maxFee()) < 0;
        boolean firstInLine = stuck.nonce() == key.minedNonces()
                && latest.signedAt().plus(settings.replaceAfter()).isBefore(Instant.now());
        Optional<Fees> higher = belowBaseFee || firstInLine
                ? latest.fees().replacement(market, settings.maxFeeWei())
                : Optional.empty();
        if (higher.isPresent()) {
            Submission next = stuck.replacedBy(transmitter.sign(key, stuck.nonce(), stuck.call(), higher.get()));
            database.run(tx -> Submissions.replace(tx, stuck, next));
            LOG.infof(
                    "Replacing nonce %d of %s at up to %s wei",
                    stuck.nonce(), stuck.signer(), higher.get().maxFee());
            transmitter.broadcast(key, next);
        }
    }

    /** Uses up a nonce that we skipped because of someone else's transaction, which has since gone. */
    void fill(Key key, long nonce) {
        LOG.warnf("Filling the gap at nonce %d of %s", nonce, key.address());
        MovementContract.Call nothing = new MovementContract.Call(key.address(), "0x", PLAIN_TRANSFER_GAS);
        Submission filler = Submission.of(
                key.address(),
                nonce,
                key.kind(),
                nothing,
                List.of(),
                transmitter.sign(key, nonce, nothing, transmitter.market()));
        database.run(tx -> Submissions.add(tx, filler));
        transmitter.broadcast(key, filler);
    }
}
