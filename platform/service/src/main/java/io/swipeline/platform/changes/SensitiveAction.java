package io.swipeline.platform.changes;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;

/** A bean that does one kind of change once its customer has confirmed it. See {@link PendingChange#request}. */
public interface SensitiveAction {

    /** Unique among all the services. It is stored and published, so it cannot change. */
    String action();

    /** Runs once. The world may have moved on since it was asked for: a problem thrown here fails the request. */
    void run(Tx tx, CustomerId customer, String details);

    /** Runs once after {@link #run} has thrown a problem, and been rolled back. */
    default void fail(Tx tx, CustomerId customer, String details, Problem problem) {}

    /** Runs once instead, if the request was declined or expired. */
    default void abandon(Tx tx, CustomerId customer, String details) {}
}
