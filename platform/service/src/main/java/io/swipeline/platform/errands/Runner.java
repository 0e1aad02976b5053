package io.swipeline.platform.errands;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Gauges;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;

/** Runs the errands that are due. Each kind has its own share of threads, so a slow party holds up no other. */
@Singleton
public class Runner {

    private static final Logger LOG = Logger.getLogger(Runner.class);
    private static final int AT_ONCE_EACH = 4;
    private static final Duration LOOK_EVERY = Duration.ofMillis(500);
    private static final Duration RENEW_EVERY = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration POLL = Duration.ofMillis(15);
    private static final int MAX_DOUBLINGS = 8;

    private final Database database;
    private final Map<String, Errand> kinds = new ConcurrentHashMap<>();
    private final Set<Errands.Held> running = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Worker worker = new Worker("errands", this::look);
    private Instant nextRenewal = Instant.MIN;

    Runner(Database database) {
        this.database = database;
    }

    void start(@Observes StartupEvent event, Instance<Errand> beans, Gauges gauges) {
        beans.forEach(errand -> kinds.put(errand.kind(), errand));
        if (!kinds.isEmpty()) {
            gauges.register("swipeline.errands.failing", "SELECT count(*) FROM errands WHERE failures > 0");
            worker.start();
        }
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        worker.close();
        threads.shutdown();
        if (!threads.awaitTermination(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
            threads.shutdownNow();
        }
    }

    /** Waits a few seconds at most for an errand that is due, so that a route can usually answer with its outcome. */
    public void await(String kind, Object subject) {
        worker.wake();
        Instant deadline = Instant.now().plus(PATIENCE);
        do {
            LockSupport.parkNanos(POLL.toNanos());
        } while (Instant.now().isBefore(deadline) && database.call(tx -> Errands.isDue(tx, kind, subject.toString())));
    }

    private Duration look() {
        if (Instant.now().isAfter(nextRenewal)) {
            running.forEach(held -> database.run(tx -> Errands.renew(tx, held)));
            nextRenewal = Instant.now().plus(RENEW_EVERY);
        }
        for (String kind : database.call(tx -> Errands.kindsDue(tx, kinds.keySet()))) {
            int room = AT_ONCE_EACH
                    - (int) running.stream()
                            .filter(held -> held.kind().equals(kind))
                            .count();
            for (Errands.Held held : database.call(tx -> Errands.claim(tx, kind, room))) {
                running.add(held);
                threads.execute(() -> run(held));
            }
        }
        return LOOK_EVERY;
    }

    private void run(Errands.Held held) {
        try {
            Optional<Instant> next = requireNonNull(kinds.get(held.kind())).run(held.subject());
            database.run(tx -> Errands.release(tx, held, next, 0));
        } catch (RuntimeException e) {
            Duration wait = Duration.ofSeconds(1L << Math.min(held.failures(), MAX_DOUBLINGS));
            LOG.warnf(
                    e,
                    "%s of %s failed, and will be tried again in %d s",
                    held.kind(),
                    held.subject(),
                    wait.toSeconds());
            database.run(tx -> Errands.release(tx, held, Optional.of(Times.now().plus(wait)), held.failures() + 1));
        } finally {
            running.remove(held);
            worker.wake();
        }
    }
}
