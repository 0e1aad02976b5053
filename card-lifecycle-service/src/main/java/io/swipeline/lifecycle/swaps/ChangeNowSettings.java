package io.swipeline.lifecycle.swaps;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.changenow")
public interface ChangeNowSettings {

    @WithDefault("https://api.changenow.io/v2")
    URI url();

    Optional<String> apiKey();

    /** What it calls the network that our USDC is on. */
    @WithDefault("base")
    String network();

    @WithDefault("10s")
    Duration timeout();

    /** How often an exchange that is under way is asked after. */
    @WithDefault("15s")
    Duration pollEvery();
}
