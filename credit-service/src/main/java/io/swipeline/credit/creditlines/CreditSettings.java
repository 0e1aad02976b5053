package io.swipeline.credit.creditlines;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.time.Duration;

@ConfigMapping(prefix = "swipeline.credit")
public interface CreditSettings {

    /** The lowest health factor that a purchase may leave. */
    @WithDefault("1.3")
    @DecimalMin("1")
    BigDecimal healthFloor();

    /** The fee that the hub adds to the debt on each draw. */
    @WithDefault("50")
    @Min(0)
    @Max(1_000)
    int feeBps();

    /** Gives the capacity when {@code /info} does not. */
    @WithDefault("9000")
    @Min(0)
    @Max(10_000)
    int ltvBps();

    /** Gives the liquidation limit when {@code /info} does not. */
    @WithDefault("9250")
    @Min(0)
    @Max(10_000)
    int maintenanceLtvBps();

    /** No purchase is approved on a copy older than this. One in use is refreshed from half this age. */
    @WithDefault("30s")
    Duration maxAge();
}
