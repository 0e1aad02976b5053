package io.swipeline.platform.messaging;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

@ConfigMapping(prefix = "swipeline.start")
public interface StartSettings {

    /** How many made-up swipes a service works through before it takes any. Fewer will do on cores of its own. */
    @WithDefault("120")
    int rehearsals();
}
