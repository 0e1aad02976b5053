package io.swipeline.sandbox.chaos;

import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.processes.Waiting;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Delivers notices as issuers do: late, out of order, sometimes twice, and again until they get a 200. */
final class Postman implements AutoCloseable {
    private static final int LONGEST_DELAY_MS = 4_000;
    private static final int RETRY_MS = 1_500;

    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(16);
    private final AtomicInteger undelivered = new AtomicInteger();
    private final AtomicInteger delivered = new AtomicInteger();

    void post(Issuer issuer, List<Hook> notices, Random random) {
        for (Hook notice : notices) {
            for (int copies = random.nextInt(5) == 0 ? 2 : 1; copies > 0; copies--) {
                undelivered.incrementAndGet();
                schedule(issuer, notice, random.nextInt(LONGEST_DELAY_MS));
            }
        }
    }

    /** Waits until every notice has had its 200, and returns how many those were. */
    int finish() {
        Waiting.until("the notices to be accepted", Duration.ofMinutes(3), () -> undelivered.get() == 0);
        return delivered.get();
    }

    private void schedule(Issuer issuer, Hook notice, int delayMs) {
        var unused = threads.schedule(
                () -> {
                    if (accepts(issuer, notice)) {
                        delivered.incrementAndGet();
                        undelivered.decrementAndGet();
                    } else {
                        schedule(issuer, notice, RETRY_MS);
                    }
                },
                delayMs,
                TimeUnit.MILLISECONDS);
    }

    private static boolean accepts(Issuer issuer, Hook notice) {
        try {
            return issuer.send(notice).status() == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
