package io.swipeline.lifecycle.confirmations;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;

/** A bean that acts on a purpose that yields no token, in the transaction that uses up the confirmation. */
public interface Consequence {

    Purpose purpose();

    void follow(Tx tx, CustomerId customer, String subject);
}
