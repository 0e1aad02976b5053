package io.swipeline.sandbox.bank;

import io.swipeline.sandbox.infrastructure.Databases;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;

/** Moves the time that cash accounts go by. It only goes forward, and has every errand look at it again. */
public record Clock(Databases postgres) {
    public static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

    /** Returns the time that it then is. */
    public Instant advance(Duration by) {
        try {
            return Instant.now()
                    .plusSeconds(Long.parseLong(
                            postgres.query(Service.LEDGER_SERVICE.database(), """
                WITH stirred AS (UPDATE errands SET due_at = now(), round = round + 1 WHERE %1$d > 0)
                UPDATE clock SET ahead_seconds = ahead_seconds + %1$d RETURNING ahead_seconds""".formatted(by.toSeconds()))
                                    .get(0)
                                    .get(0)));
        } catch (SQLException e) {
            throw new SandboxException("Cannot move the clock: " + e.getMessage());
        }
    }

    public Instant now() {
        return advance(Duration.ZERO);
    }

    public Instant advanceTo(Instant time) {
        return advance(
                Duration.ofSeconds(Math.max(0, Duration.between(now(), time).toSeconds() + 1)));
    }
}
