package io.swipeline.lifecycle.threeds;

import io.swipeline.platform.events.ThreeDsChanged;
import io.swipeline.platform.values.CardId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@code changeRequestId} is null if the challenge was over as it came: it had expired, or the card could not spend. */
public record ThreeDsChallenge(
        String id,
        CardId cardId,
        String issuer,
        String issuerChallengeId,
        @Nullable String changeRequestId,
        ThreeDsChanged.Status status,
        long amountCents,
        String currency,
        @Nullable String merchantName,
        Instant createdAt,
        Instant expiresAt) {}
