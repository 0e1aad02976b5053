package io.swipeline.lifecycle.issuing;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

@ConfigMapping(prefix = "swipeline.issuing")
public interface IssuingSettings {

    /** Who checks new customers and makes their cards. */
    @WithDefault("rain")
    String issuer();

    /** How often a new application is asked after, in case a notice is lost. An older one is asked after less often. */
    @WithDefault("1m")
    Duration pollEvery();
}
