package io.swipeline.sandbox.bench;

import java.time.Duration;
import java.time.Instant;
import org.HdrHistogram.Histogram;

/**
 * What one stretch of load came to.
 *
 * @param micros the latency of every request, approved or not, from when it was due
 * @param misses requests that were declined, failed, or took over two seconds
 *
 */
record Sample(int rate, Duration length, Instant start, Histogram micros, long misses) {

    double millis(double percentile) {
        return micros.getValueAtPercentile(percentile) / 1000.0;
    }

    boolean isSustained() {
        return misses == 0 && millis(99) < 1_000;
    }

    String row(String name) {
        return "%-34s %6d %5d %8d %7.0f %7.0f %7.0f %7d"
                .formatted(
                        name,
                        rate,
                        length.toSeconds(),
                        micros.getTotalCount(),
                        millis(50),
                        millis(99),
                        millis(100),
                        misses);
    }

    static String header() {
        return "%-34s %6s %5s %8s %7s %7s %7s %7s"
                .formatted("Case", "rate/s", "s", "swipes", "p50 ms", "p99 ms", "max ms", "misses");
    }
}
