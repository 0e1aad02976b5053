package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CardType;
import io.swipeline.platform.values.CustomerId;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/** A card as it now is. Of two events about one card, the higher {@code version} is the newer. */
public record CardChanged(
        CardId cardId,
        CustomerId customerId,
        AccountId accountId,
        String issuer,
        String issuerCardId,
        CardStatus status,
        long version,
        @Nullable BusinessId businessId,
        @Nullable CardType type,
        @Nullable YearMonth expiry,
        @Nullable CardId replaces,
        @Nullable CardLimit limit)
        implements AccountMessage {}
