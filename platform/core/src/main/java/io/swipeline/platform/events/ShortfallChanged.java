package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.TransactionId;

/** Money that a cardholder owes and that cannot be drawn. An amount of zero says that it no longer is owed. */
public record ShortfallChanged(
        TransactionId transactionId, AccountId accountId, long amountCents, String currency, long version)
        implements TransactionMessage {}
