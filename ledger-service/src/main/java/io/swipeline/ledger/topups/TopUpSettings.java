package io.swipeline.ledger.topups;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.top-ups")
public interface TopUpSettings {

    Optional<String> stripeApiKey();

    @WithDefault("https://api.stripe.com")
    URI stripeUrl();

    @WithDefault("10s")
    Duration timeout();

    @WithDefault("200000")
    long maxCents();

    /** For one customer's accounts together, by the calendar. */
    @WithDefault("1000000")
    long monthCents();

    /** When one that has not been paid is canceled. */
    @WithDefault("1h")
    Duration lifetime();
}
