package io.swipeline.lifecycle.sms;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.twilio")
public interface TwilioSettings {

    @WithDefault("https://api.twilio.com")
    URI url();

    /** Setting it switches SMS on. */
    Optional<String> accountSid();

    Optional<String> authToken();

    /** A number, a sender's name, or the SID of a messaging service. */
    Optional<String> from();

    @WithDefault("10s")
    Duration timeout();
}
