package io.swipeline.platform.workers;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Repeats a step on its own thread until closed. A step that throws is logged and tried again. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Worker.class);
    private static final Duration REST_AFTER_FAILURE = Duration.ofMillis(250);
    private static final Duration QUIET_AFTER_WARNING = Duration.ofSeconds(10);
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(10);

    private final Thread thread;
    private final Semaphore wakeUps = new Semaphore(0);
    private volatile boolean closed;
    private Instant quietUntil = Instant.MIN;

    @FunctionalInterface
    public interface Step {
        /** Does some work and returns how long to rest, unless woken. */
        Duration run() throws Exception;
    }

    public Worker(String name, Step step) {
        thread = new Thread(() -> repeat(step), name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    public void wake() {
        wakeUps.release();
    }

    private void repeat(Step step) {
        try {
            while (!closed) {
                if (wakeUps.tryAcquire(attempt(step).toNanos(), TimeUnit.NANOSECONDS)) {
                    wakeUps.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (Error e) {
            // A process that has lost one of its workers looks healthy and does nothing. A restart is safe.
            LOG.fatalf(e, "%s died", thread.getName());
            Runtime.getRuntime().halt(1);
        }
    }

    private Duration attempt(Step step) throws InterruptedException {
        try {
            return step.run();
        } catch (InterruptedException e) {
            throw e;
        } catch (Exception e) {
            if (!closed && Instant.now().isAfter(quietUntil)) {
                LOG.warnf(e, "%s failed and will try again", thread.getName());
                quietUntil = Instant.now().plus(QUIET_AFTER_WARNING);
            }
            Thread.sleep(REST_AFTER_FAILURE.toMillis());
            return Duration.ZERO;
        }
    }

    /** Lets the step under way finish. */
    @Override
    public void close() {
        closed = true;
        wake();
        try {
            thread.join(TIME_TO_FINISH.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
