package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What ledger-service must know of a business's onboarding. The higher {@code version} is the newer.
 *
 * @param missing what stands in the way of finalizing an application
 * @param refused whether any of that is a verdict against it
 * @param mandateDocumentId the latest signed mandate that it has handed in
 * @param authorized the customers who can act for it
 */
public record BusinessStanding(
        BusinessId id,
        String name,
        LocalDate foundedOn,
        List<Missing> missing,
        boolean refused,
        @Nullable String mandateDocumentId,
        boolean lacksTaxIds,
        List<CustomerId> authorized,
        long version)
        implements Message {

    public BusinessStanding withVersion(long next) {
        return new BusinessStanding(
                id, name, foundedOn, missing, refused, mandateDocumentId, lacksTaxIds, authorized, next);
    }

    @Override
    public String partitionKey() {
        return id.value();
    }
}
