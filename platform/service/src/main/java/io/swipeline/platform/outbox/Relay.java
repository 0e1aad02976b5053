package io.swipeline.platform.outbox;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Gauges;
import io.swipeline.platform.store.Leases;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Properties;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** Keeps one outbox stream running per database, on whichever replica holds the lease. */
@Singleton
class Relay {
    private static final Duration CHECK_EVERY = Duration.ofMillis(500);
    private static final Duration BEAT_EVERY = Duration.ofSeconds(5);

    private final Database database;
    private final Leases leases;
    private final ReplicationSlot slot;
    private final Publisher publisher;
    private final Properties source;
    private final Worker worker = new Worker("outbox-relay", this::tend);
    private volatile Instant relayedThrough = Instant.EPOCH;
    private volatile @Nullable OutboxStream stream;
    private Instant nextBeat = Instant.MIN;

    Relay(
            Database database,
            Leases leases,
            ReplicationSlot slot,
            Publisher publisher,
            @ConfigProperty(name = "quarkus.datasource.jdbc.url") String url,
            @ConfigProperty(name = "quarkus.datasource.username") String user,
            @ConfigProperty(name = "quarkus.datasource.password") String password) {
        this.database = database;
        this.leases = leases;
        this.slot = slot;
        this.publisher = publisher;
        this.source = source(url);
        source.setProperty("database.user", user);
        source.setProperty("database.password", password);
        source.setProperty("slot.name", slot.name());
    }

    private static Properties source(String url) {
        Properties parts = requireNonNull(Driver.parseURL(url, null), "The datasource is not a PostgreSQL URL");
        Map<String, String> renamed = Map.of("PGHOST", "hostname", "PGPORT", "port", "PGDBNAME", "dbname");
        Properties source = new Properties();
        for (String name : parts.stringPropertyNames()) {
            source.setProperty("database." + renamed.getOrDefault(name, name), parts.getProperty(name));
        }
        return source;
    }

    void start(@Observes StartupEvent event, Gauges gauges) {
        gauges.register(
                "swipeline.outbox.age.seconds",
                "SELECT extract(epoch FROM now() - relayed_through) FROM outbox_progress");
        gauges.register(
                "swipeline.retained.wal.bytes",
                "SELECT pg_current_wal_lsn() - restart_lsn FROM pg_replication_slots WHERE slot_name = ?",
                slot.name());
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.close();
        endStream();
    }

    private Duration tend() {
        if (!leases.hold("outbox-relay")) {
            endStream();
            return CHECK_EVERY;
        }
        OutboxStream current = stream;
        if (current == null || current.hasEnded()) {
            slot.claim();
            if (slot.repairSome()) {
                return Duration.ZERO;
            }
            OutboxStream fresh = new OutboxStream(source, publisher, heard -> relayedThrough = heard);
            fresh.start();
            stream = fresh;
        }
        if (Instant.now().isAfter(nextBeat)) {
            beat();
            nextBeat = Instant.now().plus(BEAT_EVERY);
        }
        return CHECK_EVERY;
    }

    /** Gives the slot something to confirm, or a quiet database would keep its busy neighbours' WAL for ever. */
    private void beat() {
        database.run(tx -> {
            tx.execute("UPDATE outbox_relay SET beat_at = now()");
            tx.execute("UPDATE outbox_progress SET relayed_through = greatest(relayed_through, ?)", relayedThrough);
        });
    }

    private void endStream() {
        OutboxStream current = stream;
        stream = null;
        if (current != null) {
            current.stop();
        }
    }
}
