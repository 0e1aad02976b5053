package io.swipeline.credit.controls;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.DayOfWeek;
import java.time.ZoneId;

@ConfigMapping(prefix = "swipeline.controls")
public interface ControlSettings {

    /** Where a limit's hours, days, weeks and months begin. */
    @WithDefault("UTC")
    ZoneId timeZone();

    @WithDefault("sunday")
    DayOfWeek firstDayOfWeek();

    default Period.Calendar calendar() {
        return new Period.Calendar(timeZone(), firstDayOfWeek());
    }
}
