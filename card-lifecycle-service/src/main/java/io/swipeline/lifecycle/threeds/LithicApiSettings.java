package io.swipeline.lifecycle.threeds;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.lithic")
public interface LithicApiSettings {

    @WithDefault("https://api.lithic.com")
    URI url();

    /** For answering 3-D Secure challenges. */
    Optional<String> apiKey();

    @WithDefault("10s")
    Duration timeout();
}
