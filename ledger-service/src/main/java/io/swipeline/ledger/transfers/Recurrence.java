package io.swipeline.ledger.transfers;

import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.problems.Problem;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The dates of a standing order. Each is counted from the first, so that one on the 31st comes back to it after February. */
public record Recurrence(
        @NotNull Frequency frequency,
        @NotNull LocalDate firstDate,
        @Nullable LocalDate lastDate,
        @Nullable Boolean monthEnd) {

    public enum Frequency {
        WEEKLY(0),
        MONTHLY(1),
        QUARTERLY(3),
        EVERY_SIX_MONTHS(6),
        ANNUALLY(12);

        private final int months;

        Frequency(int months) {
            this.months = months;
        }
    }

    /** The first has the index zero. Empty once it has ended. */
    Optional<LocalDate> date(long index) {
        LocalDate date = frequency == Frequency.WEEKLY
                ? firstDate.plusWeeks(index)
                : firstDate.plusMonths(index * frequency.months);
        return Optional.of(Boolean.TRUE.equals(monthEnd) ? date.with(TemporalAdjusters.lastDayOfMonth()) : date)
                .filter(day -> lastDate == null || !day.isAfter(lastDate));
    }

    void check(Now now) {
        Ordering.checkDate("recurrence.firstDate", firstDate, now);
        if (Boolean.TRUE.equals(monthEnd) && frequency == Frequency.WEEKLY) {
            throw Problem.invalidField("recurrence.monthEnd", "cannot go with a weekly order")
                    .exception();
        } else if (date(0).isEmpty()) {
            throw Problem.invalidField("recurrence.lastDate", "is before the first payment")
                    .exception();
        }
    }
}
