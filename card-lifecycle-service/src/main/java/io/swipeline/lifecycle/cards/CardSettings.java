package io.swipeline.lifecycle.cards;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;

@ConfigMapping(prefix = "swipeline.cards")
public interface CardSettings {

    /** The issuers whose cards can be linked, by their adapters' names. */
    @WithDefault("basic,rain,stripe,marqeta,lithic")
    List<String> issuers();
}
