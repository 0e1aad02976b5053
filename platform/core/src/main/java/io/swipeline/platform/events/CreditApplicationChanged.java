package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import org.jspecify.annotations.Nullable;

/** A business's application for credit as it now is. The higher {@code version} is the newer. */
public record CreditApplicationChanged(
        String applicationId,
        BusinessId businessId,
        Status status,
        long approvedCents,
        long limitCents,
        @Nullable AccountId accountId,
        long version)
        implements Message {

    public enum Status {
        PRE_APPROVED,
        DECLINED,
        WITHDRAWN,
        /** It has its account. */
        FINALIZED,
        /** Its account is closed. */
        TERMINATED
    }

    @Override
    public String partitionKey() {
        return businessId.value();
    }
}
