package io.swipeline.platform.values;

public enum KycStatus {
    NOT_STARTED,
    PENDING,
    /** Send the application again, corrected. */
    NEEDS_INFORMATION,
    /** The customer must follow the issuer's link. */
    NEEDS_VERIFICATION,
    MANUAL_REVIEW,
    APPROVED,
    DENIED,
    /** The issuer has suspended the customer. */
    LOCKED,
    CANCELED;

    public boolean isUndecided() {
        return this == PENDING || this == NEEDS_INFORMATION || this == NEEDS_VERIFICATION || this == MANUAL_REVIEW;
    }
}
