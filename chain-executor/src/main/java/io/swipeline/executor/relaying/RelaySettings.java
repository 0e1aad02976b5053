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

    /** The longest that requests gather before they are sent. A batch also leaves just ahead of each block. */
    @WithDefault("150ms")
    Duration batchInterval();

    @WithDefault("200ms")
    Duration blockTime();

    /** How long before a block can be seen its last batch is started. It must cover signing and the way to the node. */
    @WithDefault("45ms")
    Duration lead();

    /** How often to look for a block that is due. */
    @WithDefault("5ms")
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
