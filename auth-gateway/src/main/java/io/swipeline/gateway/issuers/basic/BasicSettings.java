package io.swipeline.gateway.issuers.basic;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.issuers.basic")
public interface BasicSettings {

    /** The webhook secret; two while rotating. Setting it switches the issuer on. */
    Optional<List<String>> secrets();
}
