package io.swipeline.gateway.issuers.rain;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.issuers.rain")
public interface RainSettings {

    /** The API key that Rain signs webhooks with; two while rotating. Setting it switches the issuer on. */
    Optional<List<String>> secrets();
}
