package io.swipeline.credit.accounts;

import io.swipeline.platform.events.CardChanged;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;

public record Card(CardId id, AccountId accountId, String issuerKey, CardStatus status, long version) {

    static Card of(CardChanged event) {
        IssuerCard atIssuer = new IssuerCard(event.issuer(), event.issuerCardId());
        return new Card(event.cardId(), event.accountId(), atIssuer.key(), event.status(), event.version());
    }
}
