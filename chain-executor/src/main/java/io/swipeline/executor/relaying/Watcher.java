package io.swipeline.executor.relaying;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.executor.relaying.Submission.Status;
import io.swipeline.executor.relaying.Submissions.Open;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Gauges;
import io.swipeline.platform.workers.Worker;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/** Sees each transaction of this replica's keys into a block, however long that takes, and then to a safe depth. */
@Singleton
class Watcher {

    private static final Duration EVERY = Duration.ofMillis(500);
    private static final int GAP_AT_A_TIME = 32;

    private final Rpc rpc;
    private final Database database;
    private final KeyPool pool;
    private final Follower follower;
    private final Outcomes outcomes;
    private final Reorgs reorgs;
    private final Nudger nudger;
    private final Transmitter transmitter;
    private final RelaySettings settings;
    private final int depth;
    private final Worker worker = new Worker("watch-chain", this::watch);

    /** For each pending submission that has been nudged, when it last was. */
    private final Map<String, Instant> nudgedAt = new HashMap<>();

    private long head = -1;

    Watcher(
            Rpc rpc,
            Database database,
            KeyPool pool,
            Follower follower,
            Outcomes outcomes,
            Reorgs reorgs,
            Nudger nudger,
            Transmitter transmitter,
            RelaySettings settings,
            ChainSettings chain) {
        this.rpc = rpc;
        this.database = database;
        this.pool = pool;
        this.follower = follower;
        this.outcomes = outcomes;
        this.reorgs = reorgs;
        this.nudger = nudger;
        this.transmitter = transmitter;
        this.settings = settings;
        this.depth = chain.depth();
    }

    void start(@Observes StartupEvent event, Gauges gauges) {
        gauges.register(
                "swipeline.chain.oldest.pending.seconds",
                "SELECT extract(epoch FROM now() - min(created_at)) FROM submissions WHERE status = 'pending'");
        gauges.register(
                "swipeline.chain.oldest.queued.seconds",
                "SELECT extract(epoch FROM now() - min(queued_at)) FROM movements WHERE status = 'queued'");
        worker.start();
    }

    void stop(@Observes @Priority(Follower.STOP_ORDER + 1) ShutdownEvent event) {
        worker.close();
    }

    private Duration watch() {
        List<Key> keys = pool.keys();
        if (keys.isEmpty()) {
            return settings.blockTime();
        }
        long latest = rpc.blockNumber();
        if (latest == head) {
            return settings.blockTime().dividedBy(4);
        }
        head = latest;
        transmitter.readMarket();
        List<Open> open = database.call(
                tx -> Submissions.open(tx, keys.stream().map(Key::address).toList()));
        nudgedAt.keySet().retainAll(open.stream().map(Open::id).collect(Collectors.toSet()));
        boolean late = false;
        for (Key key : keys) {
            key.sawMinedNonces(rpc.minedNonces(key.address()));
            List<Open> own = open.stream()
                    .filter(one -> one.signer().equals(key.address()))
                    .toList();
            List<Open> overdue = own.stream()
                    .filter(one -> one.status() == Status.PENDING && !follower.isExpecting(one.id()))
                    .toList();
            overdue.stream()
                    .filter(one -> one.nonce() < key.minedNonces())
                    .forEach(one -> pending(one).ifPresent(this::collect));
            closeGap(key, own);
            overdue.stream().filter(one -> one.nonce() >= key.minedNonces()).forEach(one -> hurry(key, one));
            late |= !overdue.isEmpty();
        }
        reorgs.check(
                keys, open.stream().filter(one -> one.status() == Status.MINED).toList(), head);
        return late
                ? settings.blockTime().dividedBy(2)
                : follower.nextOverdue()
                        .map(next -> Duration.between(Instant.now(), next))
                        .orElse(EVERY);
    }

    /** The nonce is used: by one of our versions, or else by a stranger. */
    private void collect(Submission submission) {
        for (int i = submission.versions().size() - 1; i >= 0; i--) {
            Optional<TransactionReceipt> receipt =
                    rpc.receipt(submission.versions().get(i).hash());
            if (receipt.isPresent()) {
                outcomes.mined(List.of(new Outcomes.Mined(submission, receipt.get())));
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

    private void hurry(Key key, Open open) {
        if (open.blockNumber() != null) {
            pending(open).ifPresent(freed -> database.run(tx -> Submissions.replace(tx, freed, freed.pending(null))));
        } else if (nudgedAt.getOrDefault(open.id(), Instant.EPOCH)
                .plus(settings.resendAfter())
                .isBefore(Instant.now())) {
            nudgedAt.put(open.id(), Instant.now());
            pending(open).ifPresent(stuck -> nudger.nudge(key, stuck));
        }
    }

    /** Nonces below our open ones that the chain has not used: it has lost more than we watch, or a stranger's. */
    private void closeGap(Key key, List<Open> own) {
        Set<Long> known = own.stream().map(Open::nonce).collect(Collectors.toSet());
        LongStream.range(
                        key.minedNonces(),
                        own.isEmpty() ? 0 : own.get(own.size() - 1).nonce())
                .filter(nonce -> !known.contains(nonce))
                .limit(GAP_AT_A_TIME)
                .forEach(nonce -> {
                    Optional<Submission> old = database.call(tx -> Submissions.atNonce(tx, key.address(), nonce));
                    if (old.isEmpty()) {
                        key.signer().ifPresent(signer -> nudger.fill(key, nonce));
                    } else if (old.get().status() == Status.FINAL
                            && head >= requireNonNull(old.get().blockNumber())) {
                        reorgs.takeBack(key, old.get());
                    }
                });
    }

    /** Empty if the follower has dealt with it since the list was read. */
    private Optional<Submission> pending(Open open) {
        return Optional.of(database.call(tx -> Submissions.get(tx, open.id())))
                .filter(one -> one.status() == Status.PENDING);
    }
}
