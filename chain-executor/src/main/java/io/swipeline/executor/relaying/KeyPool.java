package io.swipeline.executor.relaying;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.executor.signing.Signer;
import io.swipeline.executor.signing.Signers;
import io.swipeline.platform.store.Leases;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Shares the keys out among the replicas, so that each key has one user and each replica has its part of them. */
@Singleton
class KeyPool {
    private static final Duration EVERY = Duration.ofMillis(500);
    /** Shorter than a lease, so that a replica that has not been able to renew stops before another starts. */
    private static final Duration TRUSTED_FOR = Duration.ofSeconds(3);

    private final Signers signers;
    private final Leases leases;
    private final Worker worker = new Worker("key-pool", this::renew);
    private volatile Held held = new Held(List.of(), Instant.MIN);

    private record Held(List<Key> keys, Instant until) {}

    KeyPool(Signers signers, Leases leases) {
        this.signers = signers;
        this.leases = leases;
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
        Map<Signer, Key> had = held.keys().stream().collect(Collectors.toMap(Key::signer, key -> key));
        List<Key> keys = new ArrayList<>();
        for (MovementKind kind : MovementKind.values()) {
            List<Signer> pool = new ArrayList<>(signers.of(kind));
            pool.sort(Comparator.comparing(signer -> !had.containsKey(signer)));
            int places = (pool.size() + replicas - 1) / replicas;
            for (Signer signer : pool) {
                String lease = "key:" + signer.address();
                if (places > 0 && leases.hold(lease)) {
                    keys.add(had.getOrDefault(signer, new Key(signer, kind)));
                    places--;
                } else if (had.containsKey(signer)) {
                    leases.release(lease);
                }
            }
        }
        held = new Held(List.copyOf(keys), start.plus(TRUSTED_FOR));
        return EVERY;
    }
}
