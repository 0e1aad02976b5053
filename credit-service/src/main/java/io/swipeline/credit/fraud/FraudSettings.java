package io.swipeline.credit.fraud;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.validation.constraints.Min;
import java.time.Duration;

@ConfigMapping(prefix = "swipeline.fraud")
public interface FraudSettings {

    /** An issuer's risk score, out of 100, from which a swipe is declined. At 101, none is. */
    @WithDefault("90")
    @Min(1)
    int riskThreshold();

    /** How long a case waits for its customer. */
    @WithDefault("30m")
    Duration caseTimeout();

    /** How long a card is left alone after its customer has cleared a case. */
    @WithDefault("10m")
    Duration rest();
}
