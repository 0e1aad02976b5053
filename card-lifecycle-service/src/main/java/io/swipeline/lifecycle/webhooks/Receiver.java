package io.swipeline.lifecycle.webhooks;

import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.values.Id;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscription's row.
 *
 * @param events event types and categories
 * @param secret sealed
 * @param previousSecret signs as well, until {@code previousUntil}
 */
record Receiver(
        String id,
        URI url,
        List<String> events,
        SubscriptionStatus status,
        String secret,
        @Nullable String previousSecret,
        Instant previousUntil,
        Instant createdAt,
        Instant updatedAt) {

    private static final Duration OVERLAP = Duration.ofDays(1);

    static Receiver open(URI url, List<String> events, String secret, Instant now) {
        return new Receiver(Id.next("whs"), url, events, SubscriptionStatus.ACTIVE, secret, null, now, now, now);
    }

    boolean wants(MessageType type, Instant happenedAt) {
        return !happenedAt.isBefore(createdAt)
                && (events.contains(type.cloudEventsType())
                        || events.contains(type.topic().category()));
    }

    List<String> secrets(Instant now) {
        return previousSecret != null && now.isBefore(previousUntil)
                ? List.of(secret, previousSecret)
                : List.of(secret);
    }

    Receiver with(URI newUrl, List<String> newEvents, SubscriptionStatus newStatus, Instant now) {
        return new Receiver(id, newUrl, newEvents, newStatus, secret, previousSecret, previousUntil, createdAt, now);
    }

    Receiver rotated(String next, Instant now) {
        return new Receiver(id, url, events, status, next, secret, now.plus(OVERLAP), createdAt, now);
    }
}
