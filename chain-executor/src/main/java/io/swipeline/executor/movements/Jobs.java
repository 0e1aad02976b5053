package io.swipeline.executor.movements;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.internal.MovementReported;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Movements locked for one database transaction. A change that carries a new report publishes it. */
public final class Jobs {
    private final Tx tx;
    private final Map<MovementId, Job> locked = new LinkedHashMap<>();
    private final List<Job> stored;

    private Jobs(Tx tx, List<Job> jobs) {
        this.tx = tx;
        this.stored = jobs;
        jobs.forEach(job -> locked.put(job.id(), job));
    }

    public static Jobs lock(Tx tx, List<MovementRequested> movements) {
        List<MovementId> ids =
                movements.stream().map(MovementRequested::movementId).toList();
        return new Jobs(
                tx, tx.list(Job.class, "SELECT * FROM movements WHERE id = ANY (?) ORDER BY id FOR UPDATE", ids));
    }

    /**
     * Takes the oldest queued movements that no other replica is taking.
     *
     * @param afterFinality whether to leave one whose last attempt a reorg could still turn into a success
     */
    public static Jobs claim(Tx tx, MovementKind kind, int limit, boolean afterFinality) {
        String settled =
                "AND NOT EXISTS (SELECT FROM submissions s WHERE s.id = submission_id AND s.status IN ('pending', 'mined'))";
        String sql =
                "SELECT * FROM movements WHERE status = 'queued' AND kind = ? %s ORDER BY queued_at LIMIT ? FOR UPDATE SKIP LOCKED";
        return new Jobs(tx, tx.list(Job.class, sql.formatted(afterFinality ? settled : ""), kind, limit));
    }

    /** Queues the requests that are new, and those that are a further attempt at one that failed. */
    public static void accept(Tx tx, List<MovementRequested> requests, Instant now) {
        if (tx.insertNew(
                        "movements",
                        requests.stream().map(request -> Job.of(request, now)).toList())
                < requests.size()) {
            Jobs jobs = lock(tx, requests);
            requests.forEach(request -> jobs.put(jobs.get(request).askedAgain(request, now)));
            jobs.write();
        }
    }

    public List<Job> all() {
        return List.copyOf(locked.values());
    }

    public Job get(MovementRequested movement) {
        return requireNonNull(locked.get(movement.movementId()));
    }

    public void put(Job job) {
        Job before = requireNonNull(locked.put(job.id(), job));

        MovementChanged report = job.report();
        if (report != null && !report.equals(before.report())) {
            tx.publish(new MovementReported(report));
            tx.publish(report);
        }
    }

    public void write() {
        tx.write("movements", stored, locked.values());
    }
}
