package io.swipeline.executor.contracts;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;

@ConfigMapping(prefix = "swipeline.contracts")
public interface ContractSettings {

    /** The contract that borrowers have opted in to. */
    WalletAddress operator();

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
