package io.swipeline.platform.tracing;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Timers whose buckets suit a budget of two seconds, and are the same in every service. */
@Singleton
public class Latencies {

    private static final Duration[] BUCKETS = LongStream.of(
                    5, 10, 25, 50, 100, 200, 300, 400, 600, 1_000, 1_500, 2_000, 5_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry metrics;
    private final Map<List<String>, Timer> timers = new ConcurrentHashMap<>();

    Latencies(MeterRegistry metrics) {
        this.metrics = metrics;
    }

    /** {@code tags} are names and values in turn. */
    public Timer timer(String name, String... tags) {
        return timers.computeIfAbsent(
                Stream.concat(Stream.of(name), Stream.of(tags)).toList(),
                key -> Timer.builder(name)
                        .tags(tags)
                        .serviceLevelObjectives(BUCKETS)
                        .register(metrics));
    }
}
