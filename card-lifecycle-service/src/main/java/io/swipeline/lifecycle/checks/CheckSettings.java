package io.swipeline.lifecycle.checks;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.checks")
public interface CheckSettings {

    /** Without it, a reviewer decides every identification and screening. */
    Optional<URI> identityUrl();

    Optional<String> identityApiKey();

    /** Without it, a business hands in every document itself. */
    Optional<URI> registerUrl();

    Optional<String> registerApiKey();

    @WithDefault("10s")
    Duration timeout();

    /** How many of a business's people must be fully identified. */
    @WithDefault("6")
    int fullyIdentified();
}
