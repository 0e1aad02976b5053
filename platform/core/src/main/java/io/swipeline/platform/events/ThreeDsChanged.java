package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import org.jspecify.annotations.Nullable;

/**
 * A 3-D Secure challenge began or ended.
 *
 * @param changeRequestId what the customer confirms or declines; null if the challenge was over as it came
 */
public record ThreeDsChanged(
        String challengeId,
        CardId cardId,
        AccountId accountId,
        String issuer,
        String issuerChallengeId,
        @Nullable String changeRequestId,
        Status status)
        implements AccountMessage {

    /** A challenge leaves {@code PENDING} once, and never changes again. */
    public enum Status {
        PENDING,
        APPROVED,
        DECLINED,
        EXPIRED
    }
}
