package io.swipeline.sandbox.processes;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

public final class Waiting {
    private static final Duration POLL = Duration.ofMillis(50);

    private Waiting() {}

    /** Polls until the check passes. A check that throws has not passed yet, unless it throws a {@link SandboxException}. */
    public static void until(String what, Duration patience, Callable<Boolean> check) {
        Instant deadline = Instant.now().plus(patience);
        String lastFailure = "";
        do {
            try {
                if (check.call()) {
                    return;
                }
            } catch (SandboxException e) {
                throw e;
            } catch (Exception e) {
                lastFailure = " (" + e + ")";
            }
            sleep(POLL);
        } while (Instant.now().isBefore(deadline));
        throw new SandboxException(
                "Gave up after %d s of waiting for %s%s".formatted(patience.toSeconds(), what, lastFailure));
    }

    public static void sleep(Duration time) {
        try {
            TimeUnit.NANOSECONDS.sleep(time.toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SandboxException("Interrupted");
        }
    }
}
