package io.swipeline.platform.api;

import io.smallrye.config.ConfigMapping;
import java.util.List;

@ConfigMapping(prefix = "swipeline.api")
public interface ApiSettings {

    /** The program's API keys. Give two while rotating. */
    List<String> keys();

    /** Keys that may also use the admin routes. */
    List<String> adminKeys();

    /** What customers' tokens are signed with. The first signs, and any is accepted. */
    List<String> tokenSecrets();
}
