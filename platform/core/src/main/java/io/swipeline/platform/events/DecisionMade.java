package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to an issuer's request. An approval that never reached the issuer in time is followed by a second event
 * with the same {@code decisionId}, which declines it and has {@code withdrawn} set.
 */
public record DecisionMade(
        String decisionId,
        TransactionId transactionId,
        @Nullable AccountId accountId,
        @Nullable CardId cardId,
        String issuer,
        RequestKind kind,
        long amountCents,
        String currency,
        Merchant merchant,
        boolean approved,
        long approvedCents,
        @Nullable DeclineReason reason,
        @Nullable List<DeclineCause> reasons,
        boolean withdrawn,
        @Nullable String txHash,
        Instant receivedAt,
        Instant decidedAt)
        implements Message {

    @Override
    public String partitionKey() {
        return accountId == null ? transactionId.value() : accountId.value();
    }

    @Override
    public String subject() {
        return transactionId.value();
    }
}
