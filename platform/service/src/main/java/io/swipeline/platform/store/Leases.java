package io.swipeline.platform.store;

import io.quarkus.runtime.ShutdownEvent;
import io.swipeline.platform.values.Id;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/**
 * Gives a named job to one replica at a time. A replica that dies or freezes loses it within {@link #TERM}. It can
 * overlap with its successor for a moment, so a lease prevents waste, and only constraints may guard money.
 */
@Singleton
public class Leases {
    private static final Logger LOG = Logger.getLogger(Leases.class);
    private static final Duration TERM = Duration.ofSeconds(4);
    private static final Duration ASK_EVERY = Duration.ofMillis(500);
    private static final Duration RENEW_EVERY = Duration.ofMillis(900);

    private final String holder = Id.next("replica");
    private final Map<String, Answer> answers = new ConcurrentHashMap<>();
    private final Database database;

    private record Answer(boolean held, Instant askedAt) {}

    Leases(Database database) {
        this.database = database;
    }

    /** Takes or renews the lease. Its holder keeps it by asking more often than every {@link #TERM}. */
    public boolean hold(String name) {
        Instant now = Instant.now();
        Answer last = answers.get(name);
        if (last != null && now.isBefore(last.askedAt().plus(last.held() ? RENEW_EVERY : ASK_EVERY))) {
            return last.held();
        }
        boolean held = database.call(tx -> tx.execute("""
                        INSERT INTO leases VALUES (?, ?, now() + ? * interval '1 ms')
                        ON CONFLICT (name) DO UPDATE SET holder = excluded.holder, expires_at = excluded.expires_at
                        WHERE leases.holder = excluded.holder OR leases.expires_at < now()""", name, holder, TERM.toMillis())) == 1;
        answers.put(name, new Answer(held, now));
        return held;
    }

    public void release(String name) {
        answers.remove(name);
        database.run(tx -> tx.execute("DELETE FROM leases WHERE name = ? AND holder = ?", name, holder));
    }

    /** Counts this replica in, and returns how many are alive. Each must ask more often than every {@link #TERM}. */
    public int countReplicas() {
        hold(holder);
        return database.call(tx -> {
            tx.execute("DELETE FROM leases WHERE name = holder AND expires_at < now()");
            return Math.max(
                    1,
                    tx.column(Integer.class, "SELECT count(*)::int FROM leases WHERE name = holder")
                            .get(0));
        });
    }

    /** Runs after the jobs have stopped, so that the next replica need not wait out the term. */
    void releaseAll(@Observes @Priority(Integer.MAX_VALUE - 1) ShutdownEvent event) {
        try {
            database.run(tx -> tx.execute("DELETE FROM leases WHERE holder = ?", holder));
        } catch (RuntimeException e) {
            LOG.warn("Could not release this replica's leases; they will lapse", e);
        }
    }
}
