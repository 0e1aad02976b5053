package io.swipeline.credit.creditlines;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.sprinter")
public interface SprinterSettings {

    URI url();

    /** Sent as {@code X-Auth-Token}. */
    Optional<String> token();

    @WithDefault("900ms")
    Duration timeout();

    /** How far its answers may trail the chain. */
    @WithDefault("2s")
    Duration lag();
}
