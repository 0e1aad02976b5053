package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;

/**
 * A service asks for a customer's confirmation.
 *
 * @param summary what the customer is shown, and signs
 * @param details what the service needs to do it, which is handed back unread
 */
public record ChangeRequested(
        String id, CustomerId customerId, String action, String summary, String details, Instant expiresAt)
        implements Message {

    @Override
    public String partitionKey() {
        return id;
    }
}
