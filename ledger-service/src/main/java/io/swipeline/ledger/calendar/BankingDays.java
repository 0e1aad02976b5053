package io.swipeline.ledger.calendar;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Set;
import java.util.stream.Stream;

/** TARGET's days, and the runs on them: every hour from 07:00 to 20:00. */
public final class BankingDays {
    private static final int FIRST_RUN = 7;
    private static final int LAST_RUN = 20;
    private static final Set<MonthDay> HOLIDAYS =
            Set.of(MonthDay.of(1, 1), MonthDay.of(5, 1), MonthDay.of(12, 25), MonthDay.of(12, 26));

    private BankingDays() {}

    public static boolean isOne(LocalDate day) {
        LocalDate easter = easter(day.getYear());
        return day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0
                && !HOLIDAYS.contains(MonthDay.from(day))
                && !day.equals(easter.minusDays(2))
                && !day.equals(easter.plusDays(1));
    }

    /** The banking day that is so many of them after any day. */
    public static LocalDate after(LocalDate day, int count) {
        return Stream.iterate(day.plusDays(1), next -> next.plusDays(1))
                .filter(BankingDays::isOne)
                .skip(count - 1L)
                .findFirst()
                .orElseThrow();
    }

    /** Whether a run that is late may still be made. */
    public static boolean isInRunHour(Instant time, ZoneId zone) {
        ZonedDateTime local = time.atZone(zone);
        return isOne(local.toLocalDate()) && local.getHour() >= FIRST_RUN && local.getHour() <= LAST_RUN;
    }

    public static Instant runAfter(Instant time, ZoneId zone) {
        return Stream.iterate(
                        time.atZone(zone).truncatedTo(ChronoUnit.HOURS).toInstant(),
                        hour -> hour.plus(1, ChronoUnit.HOURS))
                .skip(1)
                .filter(hour -> isInRunHour(hour, zone))
                .findFirst()
                .orElseThrow();
    }

    /** The first Sunday after the church's full moon of spring, by Gauss's rule with Lichtenberg's correction. */
    private static LocalDate easter(int year) {
        int century = year / 100;
        int cycle = year % 19;
        int seed = (19 * cycle + 15 + (3 * century + 3) / 4 - (8 * century + 13) / 25) % 30;
        return LocalDate.of(year, 3, 21)
                .plusDays(seed - (seed + cycle / 11) / 29)
                .with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
    }
}
