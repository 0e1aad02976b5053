package io.swipeline.platform.errands;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** The table of errands. There is one row for a kind and a subject, and one replica holds it at a time. */
public final class Errands {

    record Held(String kind, String subject, String holder, long round, int failures) {}

    private static final String TERM = "now() + interval '5 s'";

    private Errands() {}

    public static void schedule(Tx tx, String kind, Object subject) {
        schedule(tx, kind, subject, Times.now());
    }

    /** Has it run by then. If it is running now, it will run once more. */
    public static void schedule(Tx tx, String kind, Object subject, Instant at) {
        tx.run("""
                INSERT INTO errands (kind, subject, due_at) VALUES (?, ?, ?) ON CONFLICT (kind, subject)
                DO UPDATE SET due_at = least(errands.due_at, excluded.due_at), round = errands.round + 1""", kind, subject.toString(), at);
    }

    /** A wait of random length. Errands that were called for together would otherwise fall due together, and crowd out swipes. */
    public static Duration spread(Duration least, Duration most) {
        return Duration.ofMillis(ThreadLocalRandom.current().nextLong(least.toMillis(), most.toMillis() + 1));
    }

    static List<Held> claim(Tx tx, String kind, int limit) {
        return tx.list(Held.class, """
                UPDATE errands SET holder = ?, held_until = %s WHERE kind = ? AND subject = ANY (ARRAY(
                    SELECT subject FROM errands WHERE kind = ? AND due_at <= ? AND held_until < now()
                    ORDER BY due_at LIMIT ? FOR UPDATE SKIP LOCKED))
                RETURNING *""".formatted(TERM), Id.next("run"), kind, kind, Times.now(), limit);
    }

    static List<String> kindsDue(Tx tx, Collection<String> kinds) {
        return tx.column(String.class, """
                SELECT wanted FROM unnest(?::text[]) AS wanted
                WHERE (SELECT min(due_at) FROM errands WHERE kind = wanted) <= ?""", kinds, Times.now());
    }

    static void renew(Tx tx, Held held) {
        tx.run(
                "UPDATE errands SET held_until = " + TERM + " WHERE kind = ? AND subject = ? AND holder = ?",
                held.kind(),
                held.subject(),
                held.holder());
    }

    static void release(Tx tx, Held held, Optional<Instant> next, int failures) {
        if (next.isEmpty()) {
            tx.run(
                    "DELETE FROM errands WHERE kind = ? AND subject = ? AND holder = ? AND round = ?",
                    held.kind(),
                    held.subject(),
                    held.holder(),
                    held.round());
        }
        tx.run("""
                UPDATE errands SET holder = NULL, held_until = 'epoch', failures = ?, due_at = CASE round WHEN ? THEN ? ELSE due_at END
                WHERE kind = ? AND subject = ? AND holder = ?""", failures, held.round(), next.orElseGet(Times::now), held.kind(), held.subject(), held.holder());
    }

    static boolean isDue(Tx tx, String kind, String subject) {
        return tx.exists(
                "SELECT FROM errands WHERE kind = ? AND subject = ? AND due_at <= ?", kind, subject, Times.now());
    }
}
