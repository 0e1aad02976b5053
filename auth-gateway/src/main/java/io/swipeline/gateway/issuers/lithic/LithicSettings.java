package io.swipeline.gateway.issuers.lithic;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.issuers.lithic")
public interface LithicSettings {

    /** The ASA secret and the event subscription's, and the old ones while rotating. Setting it switches the issuer on. */
    Optional<List<String>> secrets();
}
