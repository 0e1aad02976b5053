package io.swipeline.platform.outbox;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

@ConfigMapping(prefix = "swipeline.retention")
public interface RetentionSettings {

    /** How long relayed outbox rows are kept. A row that has not been relayed is never removed. */
    @WithDefault("P3D")
    Duration outbox();

    /** How long event ids are remembered. It must outlast the outbox and the topics' own retention. */
    @WithDefault("P30D")
    Duration inbox();

    @WithDefault("P7D")
    Duration idempotencyKeys();

    @WithDefault("PT1M")
    Duration pruneEvery();
}
