package io.swipeline.ledger.calendar;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** The time by the accounts' clock, which in a sandbox can be {@code ahead} of the real one. */
public record Now(Instant instant, ZoneId zone, Duration ahead) {

    public LocalDate today() {
        return dateOf(instant);
    }

    public LocalDate dateOf(Instant time) {
        return LocalDate.ofInstant(time, zone);
    }

    public Instant startOf(LocalDate day) {
        return day.atStartOfDay(zone).toInstant();
    }

    public Instant startOfMonth() {
        return startOf(today().withDayOfMonth(1));
    }

    /** When an errand must run so that it is then that time. */
    public Instant real(Instant time) {
        return time.minus(ahead);
    }

    public Instant real(LocalDate day) {
        return real(startOf(day));
    }
}
