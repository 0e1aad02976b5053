package io.swipeline.executor.relaying;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.executor.signing.Signers;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Leases;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Shares the keys out among the replicas, so that each key has one user and each replica has its part of them. */
@Singleton
class KeyPool {
    private static final Duration EVERY = Duration.ofMillis(500);
    /** Shorter than a lease, so that a replica that has not been able to renew stops before another starts. */
    private static final Duration TRUSTED_FOR = Duration.ofSeconds(3);

    private final Signers signers;
    private final Leases leases;
    private final Database database;
    private final Worker worker = new Worker("key-pool", this::renew);
    private volatile Held held = new Held(List.of(), Instant.MIN);

    private record Held(List<Key> keys, Instant until) {}

    KeyPool(Signers signers, Leases leases, Database database) {
        this.signers = signers;
        this.leases = leases;
        this.database = database;
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.close();
    }

    List<Key> keys() {
        Held now = held;
        return Instant.now().isBefore(now.until()) ? now.keys() : List.of();
    }

    private Duration renew() {
        Instant start = Instant.now();
        int replicas = leases.countReplicas();
        List<Key> keys = new ArrayList<>();
        List<WalletAddress> configured = new ArrayList<>();
        for (MovementKind kind : MovementKind.ofKeys()) {
            List<Key> pool = signers.of(kind).stream()
                    .map(signer -> new Key(signer, kind))
                    .toList();
            pool.forEach(key -> configured.add(key.address()));
            keys.addAll(take(pool, (pool.size() + replicas - 1) / replicas));
        }
        // A key that was rotated out may have left transactions behind.
        List<Key> former = database.call(tx -> Submissions.otherSigners(tx, configured)).stream()
                .map(one -> new Key(one.signer(), one.kind().key(), Optional.empty()))
                .toList();
        keys.addAll(take(former, former.size()));
        held = new Held(List.copyOf(keys), start.plus(TRUSTED_FOR));
        return EVERY;
    }

    /** Keeps or takes up to {@code share} of the keys. One too many is retired first, and let go a round later. */
    private List<Key> take(List<Key> pool, int share) {
        Map<WalletAddress, Key> had = held.keys().stream().collect(Collectors.toMap(Key::address, key -> key));
        List<Key> taken = new ArrayList<>();
        for (Key offered : pool.stream()
                .sorted(Comparator.comparing(key -> !had.containsKey(key.address())))
                .toList()) {
            Key key = had.getOrDefault(offered.address(), offered);
            String lease = "key:" + key.address();
            if (key.isRetiring()) {
                leases.release(lease);
            } else if ((taken.size() < share || had.containsKey(key.address())) && leases.hold(lease)) {
                if (taken.size() >= share) {
                    key.retire();
                }
                taken.add(key);
            }
        }
        return taken;
    }
}
