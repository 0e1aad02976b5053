package io.swipeline.executor.relaying;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Learns when blocks come, from when the last few were first seen. It forgets within seconds, since chains drift. */
final class BlockClock {

    private static final Duration MEMORY = Duration.ofSeconds(3);

    private final Duration blockTime;
    private final Duration precision;
    private final Deque<Sighting> sightings = new ArrayDeque<>();
    private Sighting last = new Sighting(-1, Instant.EPOCH);

    private record Sighting(long block, Instant at) {}

    /** A block counts as caught arriving if the one before was still the newest no more than {@code precision} ago. */
    BlockClock(Duration blockTime, Duration precision) {
        this.blockTime = blockTime;
        this.precision = precision;
    }

    synchronized void saw(long head, Instant now) {
        sightings.removeIf(old -> old.at().plus(MEMORY).isBefore(now));
        boolean caughtArriving =
                head == last.block() + 1 && !last.at().plus(precision).isBefore(now);
        last = new Sighting(head, now);
        if (caughtArriving || arrivalOf(head, now).filter(now::isBefore).isPresent()) {
            sightings.add(last);
        }
    }

    /** A block can be seen late but never early, so the earliest that any sighting implies is the best guess. */
    synchronized Optional<Instant> arrivalOf(long block, Instant now) {
        return sightings.stream()
                .filter(seen -> !seen.at().plus(MEMORY).isBefore(now))
                .map(seen -> seen.at().plus(blockTime.multipliedBy(block - seen.block())))
                .min(Instant::compareTo);
    }

    /** The first time after {@code now} that is {@code lead} ahead of a block. */
    synchronized Optional<Instant> nextCutoff(Duration lead, Instant now) {
        return arrivalOf(last.block(), now).map(arrival -> {
            long since = Duration.between(arrival.minus(lead), now).toNanos();
            return now.plus(blockTime).minusNanos(Math.floorMod(since, blockTime.toNanos()));
        });
    }
}
