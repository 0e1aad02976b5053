package io.swipeline.executor.relaying;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.validation.constraints.Min;
import java.math.BigInteger;
import java.time.Duration;

@ConfigMapping(prefix = "swipeline.relay")
public interface RelaySettings {

    /** The most unmined transactions of one key. Nodes commonly keep 16 for a sender. */
    @WithDefault("16")
    @Min(1)
    int maxInFlight();

    /** The least time between two batches. It trades a little latency under load for less gas. */
    @WithDefault("40ms")
    Duration batchInterval();

    /** How often to look for a new block while a transaction is waiting for one. */
    @WithDefault("10ms")
    Duration pollInterval();

    /** How long a transaction may go unmined before its bytes are sent again. */
    @WithDefault("500ms")
    Duration resendAfter();

    /** How long a transaction may go unmined before it is replaced with higher fees. */
    @WithDefault("1500ms")
    Duration replaceAfter();

    @WithDefault("1000000")
    BigInteger tipWei();

    /** No transaction ever offers more than this for a unit of gas. */
    @WithDefault("50000000000")
    BigInteger maxFeeWei();
}
