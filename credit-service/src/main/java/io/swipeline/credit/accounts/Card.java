package io.swipeline.credit.accounts;

import io.swipeline.platform.events.CardChanged;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CustomerId;
import org.jspecify.annotations.Nullable;

public record Card(
        CardId id,
        AccountId accountId,
        CustomerId customerId,
        @Nullable BusinessId businessId,
        String issuerKey,
        CardStatus status,
        long version) {

    static Card of(CardChanged event) {
        IssuerCard atIssuer = new IssuerCard(event.issuer(), event.issuerCardId());
        return new Card(
                event.cardId(),
                event.accountId(),
                event.customerId(),
                event.businessId(),
                atIssuer.key(),
                event.status(),
                event.version());
    }
}
