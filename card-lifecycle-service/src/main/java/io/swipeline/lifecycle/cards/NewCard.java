package io.swipeline.lifecycle.cards;

import io.swipeline.lifecycle.printing.Embossing;
import io.swipeline.lifecycle.printing.ShippingLabel;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CardType;
import io.swipeline.platform.values.CustomerId;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/** The columns that a card starts with. */
public record NewCard(
        CardId id,
        CustomerId customerId,
        AccountId accountId,
        @Nullable BusinessId businessId,
        String issuer,
        @Nullable String issuerCardId,
        CardType type,
        CardStatus status,
        Actor statusSetBy,
        @Nullable String last4,
        @Nullable YearMonth expiry,
        @Nullable Embossing embossing,
        @Nullable ShippingLabel shippingLabel,
        @Nullable CardId replaces) {}
