package io.swipeline.ledger.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BankingDaysTest {

    @ParameterizedTest
    @CsvSource({
        "2026-03-04T06:59:59+01:00, 2026-03-04T07:00+01:00",
        "2026-03-04T07:00:00+01:00, 2026-03-04T08:00+01:00",
        "2026-03-04T19:30:00+01:00, 2026-03-04T20:00+01:00",
        "2026-03-04T20:00:00+01:00, 2026-03-05T07:00+01:00",
        "2026-03-27T21:00:00+01:00, 2026-03-30T07:00+02:00",
        "2026-04-02T21:00:00+02:00, 2026-04-07T07:00+02:00",
        "2027-03-25T21:00:00+01:00, 2027-03-30T07:00+02:00",
        "2038-04-22T21:00:00+02:00, 2038-04-27T07:00+02:00",
        "2049-04-15T21:00:00+02:00, 2049-04-20T07:00+02:00",
        "2026-04-30T21:00:00+02:00, 2026-05-04T07:00+02:00",
        "2025-12-24T21:00:00+01:00, 2025-12-29T07:00+01:00",
        "2025-12-31T21:00:00+01:00, 2026-01-02T07:00+01:00"
    })
    void theNextRunSkipsNightsWeekendsAndTargetsHolidays(OffsetDateTime now, OffsetDateTime run) {
        assertThat(BankingDays.runAfter(now.toInstant(), ZoneId.of("Europe/Berlin")))
                .isEqualTo(run.toInstant());
    }
}
