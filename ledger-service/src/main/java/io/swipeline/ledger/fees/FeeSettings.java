package io.swipeline.ledger.fees;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.fees")
public interface FeeSettings {

    /** The types that the program may charge. */
    Optional<List<String>> enabled();
}
