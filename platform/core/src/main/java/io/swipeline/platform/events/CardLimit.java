package io.swipeline.platform.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swipeline.platform.values.Origin;

/** The limit that is set on a card itself. {@code id} is that of the control which enforces it. */
public record CardLimit(String id, long amountCents, Frequency frequency, Origin origin) {

    public enum Frequency {
        @JsonProperty("perAuthorization")
        PER_AUTHORIZATION,
        @JsonProperty("per24HourPeriod")
        PER_24_HOURS,
        @JsonProperty("per7DayPeriod")
        PER_7_DAYS,
        @JsonProperty("per30DayPeriod")
        PER_30_DAYS,
        @JsonProperty("perYearPeriod")
        PER_YEAR,
        @JsonProperty("allTime")
        ALL_TIME
    }
}
