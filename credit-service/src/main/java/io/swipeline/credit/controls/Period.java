package io.swipeline.credit.controls;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.time.temporal.ChronoUnit.HOURS;
import static java.time.temporal.ChronoUnit.MICROS;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.swipeline.platform.events.CardLimit;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.Optional;

public enum Period {
    TRANSACTION("for one purchase", 0),
    HOURLY("an hour", 0),
    DAILY("a day", 0),
    WEEKLY("a week", 0),
    MONTHLY("a month", 0),
    MINUTES_60("in 60 minutes", 1),
    HOURS_24("in 24 hours", 24),
    DAYS_7("in 7 days", 7 * 24),
    DAYS_30("in 30 days", 30 * 24),
    @JsonAlias({"year", "yearly"})
    DAYS_365("in a year", 365 * 24),
    ALL_TIME("in all", 0);

    private final String phrase;
    private final int rollingHours;

    /** The program's calendar. */
    public record Calendar(ZoneId zone, DayOfWeek firstDay) {}

    Period(String phrase, int rollingHours) {
        this.phrase = phrase;
        this.rollingHours = rollingHours;
    }

    static Period of(CardLimit.Frequency frequency) {
        return switch (frequency) {
            case PER_AUTHORIZATION -> TRANSACTION;
            case PER_24_HOURS -> HOURS_24;
            case PER_7_DAYS -> DAYS_7;
            case PER_30_DAYS -> DAYS_30;
            case PER_YEAR -> DAYS_365;
            case ALL_TIME -> ALL_TIME;
        };
    }

    String phrase() {
        return phrase;
    }

    boolean rolls() {
        return rollingHours > 0;
    }

    /** The earliest time whose spending still counts. */
    Instant start(Instant now, Calendar calendar) {
        return switch (this) {
            case ALL_TIME -> Instant.EPOCH;
            case HOURLY -> now.atZone(calendar.zone()).truncatedTo(HOURS).toInstant();
            case DAILY, WEEKLY, MONTHLY ->
                firstDay(now, calendar).atStartOfDay(calendar.zone()).toInstant();
            default -> now.minus(rollingHours, HOURS).plus(1, MICROS);
        };
    }

    /** When what was spent at that time stops counting. Empty if it never does, or never did. */
    Optional<Instant> end(Instant spentAt, Calendar calendar) {
        LocalDate first = firstDay(spentAt, calendar);
        return switch (this) {
            case TRANSACTION, ALL_TIME -> Optional.empty();
            case HOURLY -> Optional.of(start(spentAt, calendar).plus(1, HOURS));
            case DAILY, WEEKLY, MONTHLY ->
                Optional.of((this == MONTHLY ? first.plusMonths(1) : first.plus(this == WEEKLY ? 7 : 1, DAYS))
                        .atStartOfDay(calendar.zone())
                        .toInstant());
            default -> Optional.of(spentAt.plus(rollingHours, HOURS));
        };
    }

    private LocalDate firstDay(Instant now, Calendar calendar) {
        LocalDate today = LocalDate.ofInstant(now, calendar.zone());
        return this == MONTHLY
                ? today.withDayOfMonth(1)
                : this == WEEKLY ? today.with(TemporalAdjusters.previousOrSame(calendar.firstDay())) : today;
    }
}
