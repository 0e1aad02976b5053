package io.swipeline.lifecycle.vault;

import io.smallrye.config.ConfigMapping;
import java.util.List;

@ConfigMapping(prefix = "swipeline.vault")
public interface VaultSettings {

    /** Each is 64 hexadecimal digits. The first wraps every data key; the others are read until none is left under them. */
    List<String> masterKeys();
}
