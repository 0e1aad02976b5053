package io.swipeline.gateway.authorization;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

@ConfigMapping(prefix = "swipeline.gateway")
public interface GatewaySettings {

    /** How long after its arrival a request is declined if it has no answer. */
    @WithDefault("1800ms")
    Duration deadline();

    /** The most requests that one replica waits on at a time. Any more are declined at once. */
    @WithDefault("300")
    int capacity();
}
