package io.swipeline.lifecycle.secrets;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.secrets")
public interface SecretSettings {

    /** The program's own keys for card secrets, each as its id, a colon and 64 hexadecimal digits. */
    Optional<List<String>> dataKeys();

    /** How long one key for PINs is the published one. It is accepted for a day more. */
    @WithDefault("P30D")
    Duration pinKeyLifetime();
}
