package io.swipeline.credit.spending;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change in what one transaction has spent at one time. What is given back is negative, and has the time of the
 * spending that it undoes.
 *
 * @param purchases the change in the number of purchases: 1, 0 or -1
 * @param asked whether it comes from a request, which a control could have declined
 */
public record Spend(
        TransactionId transactionId,
        CardId cardId,
        AccountId accountId,
        CustomerId customerId,
        @Nullable BusinessId businessId,
        Merchant merchant,
        Instant at,
        long cents,
        int purchases,
        boolean asked) {

    /** Those whose spending it is: its card, its account, its customer and any business. */
    public List<String> subjects() {
        return businessId == null
                ? List.of(cardId.value(), accountId.value(), customerId.value())
                : List.of(cardId.value(), accountId.value(), customerId.value(), businessId.value());
    }

    public boolean belongsTo(String subject) {
        return subjects().contains(subject);
    }
}
