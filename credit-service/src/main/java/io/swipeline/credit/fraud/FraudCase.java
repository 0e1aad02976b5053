package io.swipeline.credit.fraud;

import io.swipeline.platform.events.FraudCaseChanged;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A purchase that was declined as suspect.
 *
 * @param ruleIds the rules that it tripped; none if the suspicion was the issuer's alone
 */
public record FraudCase(
        String id,
        CustomerId customerId,
        AccountId accountId,
        CardId cardId,
        TransactionId transactionId,
        FraudCaseChanged.Status status,
        List<String> ruleIds,
        long amountCents,
        String currency,
        Merchant merchant,
        Instant createdAt,
        Instant expiresAt,
        @Nullable Instant closedAt) {

    FraudCaseChanged event() {
        return new FraudCaseChanged(
                id, accountId, customerId, cardId, transactionId, status, amountCents, currency, merchant, expiresAt);
    }
}
