package io.swipeline.platform.events;

import io.swipeline.platform.values.BusinessId;
import org.jspecify.annotations.Nullable;

/**
 * A person's identification or, with no {@code personId}, a business's. The higher {@code version} is the newer.
 *
 * @param legalStatus that of a business's legal review
 */
public record IdentificationChanged(
        String identificationId,
        BusinessId businessId,
        @Nullable String personId,
        Status status,
        @Nullable LegalStatus legalStatus,
        long version)
        implements Message {

    public enum Status {
        CREATED,
        PENDING,
        /** The provider is looking into it, and it will probably fail. */
        PENDING_FAILED,
        /** By the person. They can try again at the same URL. */
        ABORTED,
        /** By the provider. The same goes. */
        CANCELED,
        SUCCESSFUL,
        FAILED,
        EXPIRED;

        public boolean isOpen() {
            return this != SUCCESSFUL && this != FAILED && this != EXPIRED;
        }
    }

    public enum LegalStatus {
        CREATED,
        INFORMATION_REQUIRED,
        PENDING,
        BLOCKED_INTERNALLY,
        SUCCESSFUL,
        FAILED,
        EXPIRED;

        public boolean isOpen() {
            return this != SUCCESSFUL && this != FAILED && this != EXPIRED;
        }
    }

    @Override
    public String partitionKey() {
        return businessId.value();
    }
}
