package io.swipeline.platform.changes;

import io.swipeline.platform.events.internal.ChangeRequested;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import java.time.Duration;
import java.time.Instant;

/** The body of a 202: an action that will run once the customer confirms it. */
public record PendingChange(String changeRequestId, String action, String summary, Instant expiresAt) {

    public static final Duration LIFETIME = Duration.ofMinutes(15);

    /** The details travel on a private topic, so seal any that are personal. */
    public static PendingChange request(
            Tx tx, SensitiveAction action, CustomerId customer, String summary, String details) {
        return request(tx, action, customer, summary, details, Times.now().plus(LIFETIME));
    }

    public static PendingChange request(
            Tx tx, SensitiveAction action, CustomerId customer, String summary, String details, Instant expiresAt) {
        ChangeRequested request =
                new ChangeRequested(Id.next("chg"), customer, action.action(), summary, details, expiresAt);
        tx.publish(request);
        return new PendingChange(request.id(), request.action(), summary, request.expiresAt());
    }
}
