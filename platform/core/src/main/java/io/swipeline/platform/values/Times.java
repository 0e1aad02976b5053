package io.swipeline.platform.values;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

public final class Times {

    private Times() {}

    /** The time, no finer than PostgreSQL keeps it, so that it reads back as it was written. */
    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }
}
