package io.swipeline.lifecycle.confirmations;

import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.platform.store.Tx;

/** A bean that checks one kind of proof. */
public interface Prover {

    Method method();

    /** What the proof must come from: an address, a number or a key. Throws a problem if the customer has none. */
    String source(Tx tx, Customer customer, Means means);

    /** {@code text} is what had to be signed, or typed in. It is called outside any transaction. */
    boolean accepts(String source, String text, String proof);
}
