package io.swipeline.platform.store;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;

/** Figures that are read from the database when the metrics are. One that cannot be read is not a number. */
@Singleton
public class Gauges {

    private static final Duration KEEP_COSTLY = Duration.ofMinutes(5);

    private final Database database;
    private final MeterRegistry metrics;

    private record Reading(BigDecimal value, Instant at) {}

    Gauges(Database database, MeterRegistry metrics) {
        this.database = database;
        this.metrics = metrics;
    }

    /** The query gives one number, or nothing for zero. Every replica reports the same. */
    public void register(String name, String sql, Object... arguments) {
        Gauge.builder(name, () -> read(sql, arguments)).register(metrics);
    }

    /** For a query that reads a whole table: its answer is kept for five minutes. */
    public void registerCostly(String name, String sql) {
        AtomicReference<Reading> last = new AtomicReference<>(new Reading(BigDecimal.ZERO, Instant.EPOCH));
        Gauge.builder(
                        name,
                        () -> last.updateAndGet(
                                        old -> old.at().plus(KEEP_COSTLY).isAfter(Instant.now())
                                                ? old
                                                : new Reading(read(sql), Instant.now()))
                                .value())
                .register(metrics);
    }

    private BigDecimal read(String sql, Object... arguments) {
        return database.call(tx -> tx.column(BigDecimal.class, "SELECT coalesce((" + sql + "), 0)::numeric", arguments))
                .get(0);
    }
}
