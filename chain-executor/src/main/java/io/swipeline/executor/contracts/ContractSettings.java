package io.swipeline.executor.contracts;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;

@ConfigMapping(prefix = "swipeline.contracts")
public interface ContractSettings {

    /** What ExclusiveOperator calls its draw. Sprinter has renamed the hub's, and may have renamed this. */
    @WithDefault("openCreditLine")
    @Pattern(regexp = "[A-Za-z_]\\w*")
    String drawFunction();

    /** The gas that the hub may use for one draw. A larger allowance makes for smaller batches. */
    @WithDefault("500000")
    @Min(50_000)
    @Max(8_000_000)
    long gasPerDraw();

    @WithDefault("600000")
    @Min(50_000)
    @Max(8_000_000)
    long gasPerReturn();
}
