package io.swipeline.ledger.calendar;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.ZoneId;

@ConfigMapping(prefix = "swipeline.calendar")
public interface CalendarSettings {

    /** Where days, months and the hours of SEPA's runs are counted. */
    @WithDefault("Europe/Berlin")
    ZoneId timeZone();

    /** Whether the {@code clock} table may move the time. Only for a sandbox. */
    @WithDefault("false")
    boolean movable();
}
