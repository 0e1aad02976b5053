package io.swipeline.credit.purchases;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardId;
import org.jspecify.annotations.Nullable;

/** The card and the account of a transaction. A request for a card that we do not know has neither. */
public record Owner(
        AccountId accountId, CardId cardId, @Nullable BusinessId businessId) {}
