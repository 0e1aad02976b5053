package io.swipeline.platform.outbox;

import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.KafkaClients;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The slot that the relay reads. One that is missing is made anew, and what it missed is sent from the table. */
@Singleton
class ReplicationSlot {
    private static final Logger LOG = Logger.getLogger(ReplicationSlot.class);
    private static final int PAGE = 2_000;
    /** Covers rows written before the last relayed heartbeat but committed after it, and the replicas' clock skew. */
    static final Duration OVERLAP = Duration.ofMinutes(10);

    private final Database database;
    private final Publisher publisher;
    private final String name;

    private record State(
            @Nullable String walStatus, @Nullable Integer activePid) {}

    private record Row(long seq, Envelope envelope) {}

    ReplicationSlot(Database database, Publisher publisher, KafkaClients clients) {
        this.database = database;
        this.publisher = publisher;
        this.name = "swipeline_" + clients.service().replace('-', '_');
    }

    String name() {
        return name;
    }

    /** Leaves the slot present, valid and free. */
    void claim() {
        Optional<State> state = database.call(tx -> tx.find(
                State.class, "SELECT wal_status, active_pid FROM pg_replication_slots WHERE slot_name = ?", name));
        // A replica that froze lost its lease but still has the connection.
        state.map(State::activePid).ifPresent(pid -> select("SELECT pg_terminate_backend(?, 2000)::text", pid));
        boolean lost = state.filter(slot -> "lost".equals(slot.walStatus())).isPresent();
        if (lost) {
            select("SELECT pg_drop_replication_slot(?)::text", name);
        }
        if (lost || state.isEmpty()) {
            // Noted first, so that a crash between the new slot and the repair cannot hide the gap.
            database.run(tx -> tx.execute("UPDATE outbox_progress SET repair_from = coalesce(repair_from, 0)"));
            select("SELECT pg_create_logical_replication_slot(?, 'pgoutput')::text", name);
        }
    }

    /** Sends one page of what a lost slot may have missed. Returns whether there may be more. */
    boolean repairSome() {
        if (database.call(tx -> tx.column(Boolean.class, "SELECT repair_from IS NULL FROM outbox_progress"))
                .get(0)) {
            return false;
        }
        List<Row> rows = database.call(tx -> tx.list(Row.class, """
                SELECT seq, to_json(outbox) AS envelope FROM outbox, outbox_progress
                WHERE seq > repair_from AND created_at > relayed_through - ? * interval '1 s' ORDER BY seq LIMIT ?""", OVERLAP.toSeconds(), PAGE));
        if (rows.isEmpty()) {
            database.run(tx -> tx.execute("UPDATE outbox_progress SET repair_from = NULL"));
            return false;
        }
        rows.stream().map(row -> publisher.publish(row.envelope())).toList().forEach(CompletableFuture::join);
        database.run(tx -> tx.execute(
                "UPDATE outbox_progress SET repair_from = ?",
                rows.get(rows.size() - 1).seq()));
        LOG.infof("Sent %d outbox rows from the table, because the replication slot is new", rows.size());
        return true;
    }

    private void select(String sql, Object argument) {
        database.run(tx -> tx.column(String.class, sql, argument));
    }
}
