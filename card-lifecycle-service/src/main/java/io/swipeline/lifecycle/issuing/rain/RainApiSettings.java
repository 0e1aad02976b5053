package io.swipeline.lifecycle.issuing.rain;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.rain")
public interface RainApiSettings {

    @WithDefault("https://api.raincards.xyz/v1")
    URI url();

    /** Setting it switches issuing on. */
    Optional<String> apiKey();

    /** Rain's RSA key for card secrets, as PEM or its base64. */
    Optional<String> publicKey();

    /** For OAEP and its mask. Rain's older keys take SHA-1. */
    @WithDefault("SHA-512")
    String oaepHash();

    @WithDefault("10s")
    Duration timeout();
}
