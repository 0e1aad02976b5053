package io.swipeline.credit.controls;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodTest {

    @ParameterizedTest
    @CsvSource(textBlock = """
            # A day of 23 hours, and one of 25
            DAILY,    America/New_York, 2026-03-08T16:00:00Z, 2026-03-08T05:00:00Z, 2026-03-09T04:00:00Z
            DAILY,    Europe/Berlin,    2026-10-25T22:30:00Z, 2026-10-24T22:00:00Z, 2026-10-25T23:00:00Z
            # The hour that comes twice is two hours
            HOURLY,   America/New_York, 2026-11-01T05:30:00Z, 2026-11-01T05:00:00Z, 2026-11-01T06:00:00Z
            HOURLY,   America/New_York, 2026-11-01T06:30:00Z, 2026-11-01T06:00:00Z, 2026-11-01T07:00:00Z
            HOURLY,   Asia/Kolkata,     2026-01-01T10:10:00Z, 2026-01-01T09:30:00Z, 2026-01-01T10:30:00Z
            # A day that has no midnight
            DAILY,    America/Santiago, 2026-09-06T12:00:00Z, 2026-09-06T04:00:00Z, 2026-09-07T03:00:00Z
            WEEKLY,   America/New_York, 2026-03-08T04:59:00Z, 2026-03-01T05:00:00Z, 2026-03-08T05:00:00Z
            MONTHLY,  Europe/Berlin,    2026-02-28T23:00:00Z, 2026-02-28T23:00:00Z, 2026-03-31T22:00:00Z
            HOURS_24, America/New_York, 2026-03-08T16:00:00Z, 2026-03-07T16:00:00.000001Z, 2026-03-09T16:00:00Z""")
    void aWindowFollowsTheProgramsClock(Period period, ZoneId zone, Instant now, Instant start, Instant end) {
        Period.Calendar calendar = new Period.Calendar(zone, DayOfWeek.SUNDAY);
        assertThat(period.start(now, calendar)).isEqualTo(start);
        assertThat(period.end(now, calendar)).contains(end);
    }
}
