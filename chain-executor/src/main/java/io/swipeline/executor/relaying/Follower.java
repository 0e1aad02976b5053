package io.swipeline.executor.relaying;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.executor.relaying.Submission.Status;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.workers.Worker;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/** Follows each transaction of this replica's keys until it is deep enough to trust. It looks once per new block. */
@Singleton
class Follower {
    static final int STOP_ORDER = 10_000;

    private static final Duration IDLE = Duration.ofMillis(500);
    private static final Duration MARKET_EVERY = Duration.ofMillis(500);
    private static final Duration TIME_TO_DRAIN = Duration.ofSeconds(2);
    private static final int GAP_AT_A_TIME = 32;

    private final Rpc rpc;
    private final Database database;
    private final KeyPool pool;
    private final Outcomes outcomes;
    private final Nudger nudger;
    private final Transmitter transmitter;
    private final RelaySettings settings;
    private final int depth;
    private final Worker worker = new Worker("follow-chain", this::follow);
    private final AtomicBoolean sentSinceLastLook = new AtomicBoolean();
    /** For each pending submission, when it was first seen or last nudged. */
    private final Map<String, Instant> waitingSince = new HashMap<>();

    private volatile boolean awaitingBlock;
    private long head = -1;
    private Instant nextMarketRead = Instant.MIN;

    Follower(
            Rpc rpc,
            Database database,
            KeyPool pool,
            Outcomes outcomes,
            Nudger nudger,
            Transmitter transmitter,
            RelaySettings settings,
            ChainSettings chain) {
        this.rpc = rpc;
        this.database = database;
        this.pool = pool;
        this.outcomes = outcomes;
        this.nudger = nudger;
        this.transmitter = transmitter;
        this.settings = settings;
        this.depth = chain.depth();
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    /** Swipes are waiting for what has just been sent, and the next holder of its key would come too late for them. */
    void stop(@Observes @Priority(STOP_ORDER) ShutdownEvent event) throws InterruptedException {
        Instant giveUp = Instant.now().plus(TIME_TO_DRAIN);
        do {
            Thread.sleep(settings.pollInterval().toMillis());
        } while ((awaitingBlock || sentSinceLastLook.get()) && Instant.now().isBefore(giveUp));
        worker.close();
    }

    void wake() {
        sentSinceLastLook.set(true);
        worker.wake();
    }

    private Duration follow() {
        List<Key> keys = pool.keys();
        if (keys.isEmpty()) {
            return IDLE;
        }
        long latest = rpc.blockNumber();
        if (latest != head) {
            head = latest;
            awaitingBlock |= sentSinceLastLook.getAndSet(false);
            look(keys);
            awaitingBlock = !waitingSince.isEmpty();
        }
        return awaitingBlock || sentSinceLastLook.get() ? settings.pollInterval() : IDLE;
    }

    private void look(List<Key> keys) {
        List<Submissions.Open> open = database.call(
                tx -> Submissions.open(tx, keys.stream().map(Key::address).toList()));
        waitingSince.keySet().retainAll(open.stream().map(Submissions.Open::id).collect(Collectors.toSet()));
        Map<Key, List<Submissions.Open>> byKey = new LinkedHashMap<>();
        keys.forEach(key -> byKey.put(
                key,
                open.stream().filter(one -> one.signer().equals(key.address())).toList()));
        boolean periodic = Instant.now().isAfter(nextMarketRead);
        if (periodic && keys.stream().anyMatch(key -> key.minedNonces() < 0)) {
            transmitter.readMarket();
        }
        // Swipes are waiting for the receipts, so those come before all other care.
        byKey.forEach((key, own) -> {
            if (periodic || !own.isEmpty()) {
                key.sawMinedNonces(rpc.minedNonces(key.address()));
                own.stream()
                        .filter(one -> one.status() == Status.PENDING && one.nonce() < key.minedNonces())
                        .forEach(this::collect);
            }
        });
        if (periodic) {
            transmitter.readMarket();
            nextMarketRead = Instant.now().plus(MARKET_EVERY);
        }
        // If the newest block that has one of ours still stands, so do all before it.
        boolean reorged = periodic
                && open.stream()
                        .filter(one -> one.status() == Status.MINED && requireNonNull(one.blockNumber()) <= head)
                        .max(Comparator.comparing(one -> requireNonNull(one.blockNumber())))
                        .filter(this::hasLostItsBlock)
                        .isPresent();
        byKey.forEach((key, own) -> care(key, own, reorged));
    }

    /** The nonce is used: by one of our versions, or else by a stranger. */
    private void collect(Submissions.Open open) {
        waitingSince.remove(open.id());
        Submission submission = load(open);
        for (int i = submission.versions().size() - 1; i >= 0; i--) {
            Optional<TransactionReceipt> receipt =
                    rpc.receipt(submission.versions().get(i).hash());
            if (receipt.isPresent()) {
                outcomes.mined(submission, receipt.get());
                return;
            }
        }
        // A node can be slow with a receipt, and a reorg can free the nonce. So only depth makes this certain.
        if (submission.blockNumber() == null) {
            database.run(tx -> Submissions.replace(tx, submission, submission.pending(head)));
        } else if (head >= submission.blockNumber() + depth) {
            outcomes.displacedIfCertain(submission);
        }
    }

    private void care(Key key, List<Submissions.Open> own, boolean reorged) {
        if (!own.isEmpty()) {
            closeGap(key, own);
        }
        for (Submissions.Open open : own) {
            if (open.status() == Status.MINED) {
                watch(key, open, reorged);
            } else if (open.nonce() >= key.minedNonces()) {
                hurry(key, open);
            }
        }
    }

    private boolean hasLostItsBlock(Submissions.Open mined) {
        return !rpc.blockHash(requireNonNull(mined.blockNumber())).equals(Optional.ofNullable(mined.blockHash()));
    }

    private void watch(Key key, Submissions.Open mined, boolean reorged) {
        long block = requireNonNull(mined.blockNumber());
        boolean deep = head >= block + depth;
        if (deep || ((reorged || mined.nonce() >= key.minedNonces()) && head >= block)) {
            if (hasLostItsBlock(mined)) {
                takeBack(key, load(mined));
            } else if (deep) {
                outcomes.reachedDepth(mined.id());
            }
        }
    }

    private void takeBack(Key key, Submission submission) {
        outcomes.vanished(submission);
        transmitter.broadcast(key, submission);
        waitingSince.put(submission.id(), Instant.now());
    }

    private void hurry(Key key, Submissions.Open pending) {
        Instant since = waitingSince.computeIfAbsent(pending.id(), id -> Instant.now());
        if (pending.blockNumber() != null) {
            Submission freed = load(pending);
            database.run(tx -> Submissions.replace(tx, freed, freed.pending(null)));
        } else if (since.plus(settings.resendAfter()).isBefore(Instant.now())) {
            waitingSince.put(pending.id(), Instant.now());
            nudger.nudge(key, load(pending));
        }
    }

    /** Nonces below our open ones that the chain has not used: it has lost more than we watch, or a stranger's. */
    private void closeGap(Key key, List<Submissions.Open> own) {
        Set<Long> known = own.stream().map(Submissions.Open::nonce).collect(Collectors.toSet());
        LongStream.range(key.minedNonces(), own.get(own.size() - 1).nonce())
                .filter(nonce -> !known.contains(nonce))
                .limit(GAP_AT_A_TIME)
                .forEach(nonce -> {
                    Optional<Submission> old = database.call(tx -> Submissions.atNonce(tx, key.address(), nonce));
                    if (old.isEmpty()) {
                        key.signer().ifPresent(signer -> nudger.fill(key, nonce));
                    } else if (old.get().status() == Status.FINAL
                            && head >= requireNonNull(old.get().blockNumber())) {
                        takeBack(key, old.get());
                    }
                });
    }

    private Submission load(Submissions.Open open) {
        return database.call(tx -> Submissions.get(tx, open.id()));
    }
}
