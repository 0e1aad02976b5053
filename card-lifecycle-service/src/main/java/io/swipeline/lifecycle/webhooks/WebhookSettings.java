package io.swipeline.lifecycle.webhooks;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

@ConfigMapping(prefix = "swipeline.webhooks")
public interface WebhookSettings {

    /** For one attempt, from looking up the host to the status of the answer. */
    @WithDefault("20s")
    Duration timeout();

    /** How long a delivery is kept. Keep it above the seven days of retries. */
    @WithDefault("P30D")
    Duration logRetention();

    /** Lets receivers be on this machine, and there use plain HTTP. For development only. */
    @WithDefault("false")
    boolean allowLoopback();
}
