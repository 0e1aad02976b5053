package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.values.Money;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An issuer asks us to have the cardholder confirm an online purchase. */
public record ThreeDsNotice(
        IssuerCard card,
        String issuerChallengeId,
        Money amount,
        @Nullable String merchantName,
        @Nullable Instant expiresAt)
        implements Message {

    @Override
    public String partitionKey() {
        return card.key();
    }
}
