package io.swipeline.platform.events;

import io.swipeline.platform.values.TransactionId;

/** A message about one card transaction. */
public interface TransactionMessage extends AccountMessage {

    TransactionId transactionId();

    @Override
    default String subject() {
        return transactionId().value();
    }
}
