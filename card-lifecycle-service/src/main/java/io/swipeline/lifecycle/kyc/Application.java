package io.swipeline.lifecycle.kyc;

import static java.util.Objects.requireNonNull;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A customer's application. Its status is on the customer.
 *
 * @param attemptId changes each time that the customer sends it
 * @param unsent the whole application, sealed, until the issuer has it. The birth date and national id are kept no longer.
 * @param addressUnsent whether the issuer has yet to hear of a new address
 */
public record Application(
        CustomerId customerId,
        String issuer,
        @Nullable String issuerUserId,
        String attemptId,
        String firstName,
        String lastName,
        Address address,
        @Nullable String unsent,
        boolean addressUnsent,
        @Nullable String reason,
        @Nullable String completionUrl,
        Instant submittedAt) {

    /** For a customer who has been approved. */
    public String userId() {
        return requireNonNull(issuerUserId);
    }
}
