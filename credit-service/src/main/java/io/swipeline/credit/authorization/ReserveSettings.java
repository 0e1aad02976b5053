package io.swipeline.credit.authorization;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.validation.constraints.Min;

/** The most that reserve-first may have approved and not yet drawn, fees included. Past either, a swipe draws first. */
@ConfigMapping(prefix = "swipeline.reserve")
public interface ReserveSettings {

    @WithDefault("50000")
    @Min(0)
    long accountCapCents();

    @WithDefault("5000000")
    @Min(0)
    long programCapCents();
}
