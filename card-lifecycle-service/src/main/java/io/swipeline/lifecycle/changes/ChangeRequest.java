package io.swipeline.lifecycle.changes;

import io.swipeline.platform.events.ChangeRequestChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@code problem} says why a confirmed change could not be done. */
public record ChangeRequest(
        String id,
        CustomerId customerId,
        String action,
        String summary,
        ChangeRequestChanged.Status status,
        @Nullable Problem problem,
        long version,
        Instant createdAt,
        Instant expiresAt) {}
