package io.swipeline.platform.store;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.math.BigDecimal;

/** Figures that are read from the database when the metrics are. One that cannot be read is not a number. */
@Singleton
public class Gauges {

    private final Database database;
    private final MeterRegistry metrics;

    Gauges(Database database, MeterRegistry metrics) {
        this.database = database;
        this.metrics = metrics;
    }

    /** The query gives one number, or nothing for zero. Every replica reports the same. */
    public void register(String name, String sql, Object... arguments) {
        String number = "SELECT coalesce((" + sql + "), 0)::numeric";
        Gauge.builder(
                        name,
                        () -> database.call(tx -> tx.column(BigDecimal.class, number, arguments))
                                .get(0))
                .register(metrics);
    }
}
