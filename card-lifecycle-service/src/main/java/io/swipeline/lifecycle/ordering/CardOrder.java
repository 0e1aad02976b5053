package io.swipeline.lifecycle.ordering;

import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A card that its issuer has yet to be known to have made.
 *
 * @param pinFrom the card whose PIN it takes
 * @param earlierCards the user's cards at the issuer before the first attempt; null until there has been one
 */
record CardOrder(
        CardId cardId,
        CustomerId customerId,
        String issuerUserId,
        CardIssuer.Order request,
        @Nullable CardId pinFrom,
        @Nullable List<String> earlierCards) {}
