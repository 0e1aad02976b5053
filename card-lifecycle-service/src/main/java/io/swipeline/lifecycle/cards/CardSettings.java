package io.swipeline.lifecycle.cards;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.swipeline.platform.values.InvalidValueException;
import java.time.Duration;
import java.util.List;

@ConfigMapping(prefix = "swipeline.cards")
public interface CardSettings {

    /** The issuers whose cards can be linked, by their adapters' names. */
    @WithDefault("basic,rain,stripe,marqeta,lithic")
    List<String> issuers();

    /** How long after it was made a physical card can be activated. No post is quicker. */
    @WithDefault("24h")
    Duration activationWait();

    default String knownIssuer(String name) {
        return issuers().stream()
                .filter(name::equalsIgnoreCase)
                .findAny()
                .orElseThrow(() -> new InvalidValueException("must be one of " + String.join(", ", issuers())));
    }
}
