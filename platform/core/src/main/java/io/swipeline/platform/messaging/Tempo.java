package io.swipeline.platform.messaging;

import io.swipeline.platform.events.Topic;
import java.time.Duration;
import java.util.Set;

/**
 * How often a consumer talks to its broker when it has nothing to do. A message reaches it at once either way, but a
 * change of partitions takes a heartbeat and a fetch to show.
 */
record Tempo(Duration heartbeat, Duration fetchWait, Duration backoff) {
    private static final Tempo BRISK =
            new Tempo(Duration.ofMillis(300), Duration.ofMillis(500), Duration.ofMillis(100));
    private static final Tempo CALM = new Tempo(Duration.ofSeconds(2), Duration.ofSeconds(3), Duration.ofSeconds(1));

    static Tempo of(Set<Topic> topics) {
        return topics.stream().anyMatch(Topic::carriesSwipes) ? BRISK : CALM;
    }
}
