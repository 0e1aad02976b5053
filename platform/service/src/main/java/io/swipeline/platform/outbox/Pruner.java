package io.swipeline.platform.outbox;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Removes old rows, a few thousand at a time. Any replica may. */
@Singleton
public class Pruner {
    private static final int AT_A_TIME = 5_000;
    private static final Duration SETTLING = Duration.ofHours(12);

    private final Database database;
    private final RetentionSettings retention;
    private final Map<String, Duration> tables = new ConcurrentHashMap<>();
    private final Worker worker = new Worker("pruner", this::prune);

    Pruner(Database database, RetentionSettings retention) {
        this.database = database;
        this.retention = retention;

        keep("idempotency_keys", retention.idempotencyKeys());
    }

    /** Has a table's rows removed once their {@code created_at}, which needs an index, is this old. */
    public final void keep(String table, Duration time) {
        tables.put(table, time);
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.close();
    }

    private Duration prune() {
        Instant now = Instant.now();
        int outbox = database.call(
                tx -> tx.execute("""
                DELETE FROM outbox WHERE seq = ANY (ARRAY(SELECT seq FROM outbox ORDER BY seq LIMIT ?))
                AND created_at < least(?, (SELECT relayed_through - ? * interval '1 s' FROM outbox_progress))""", AT_A_TIME, now.minus(retention.outbox()), ReplicationSlot.OVERLAP.toSeconds()));
        int others = tables.entrySet().stream()
                .mapToInt(table -> olderThan(table.getKey(), now.minus(table.getValue())))
                .sum();
        return outbox + inbox(now) + others >= AT_A_TIME ? Duration.ZERO : retention.pruneEvery();
    }

    /**
     * Its age is counted from the newest row that is {@link #SETTLING} old. After a long stop, or a restore from an old backup,
     * the relays send their last rows again, and by the calendar alone those rows' ids would be forgotten first.
     */
    private int inbox(Instant now) {
        return database
                .call(tx -> tx.column(
                        OffsetDateTime.class,
                        "SELECT created_at FROM inbox WHERE created_at < ? ORDER BY created_at DESC LIMIT 1",
                        now.minus(SETTLING)))
                .stream()
                .mapToInt(newest -> olderThan("inbox", newest.toInstant().minus(retention.inbox())))
                .sum();
    }

    private int olderThan(String table, Instant cutoff) {
        String sql = "DELETE FROM %1$s WHERE ctid = ANY (ARRAY(SELECT ctid FROM %1$s WHERE created_at < ? LIMIT ?))";
        return database.call(tx -> tx.execute(sql.formatted(table), cutoff, AT_A_TIME));
    }
}
