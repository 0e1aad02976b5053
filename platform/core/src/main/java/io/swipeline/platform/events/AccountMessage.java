package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;

/** A message about one account, kept in order with the others about it. */
public interface AccountMessage extends Message {

    AccountId accountId();

    @Override
    default String partitionKey() {
        return accountId().value();
    }
}
