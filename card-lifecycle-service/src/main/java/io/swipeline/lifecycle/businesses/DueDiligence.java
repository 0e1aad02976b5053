package io.swipeline.lifecycle.businesses;

/** The result of screening a business or a person. A yellow one waits for a reviewer. */
public enum DueDiligence {
    PENDING,
    GREEN,
    YELLOW,
    RED;

    /** Another name must be screened again, and is no way out of red. */
    public DueDiligence afterRenaming() {
        return this == RED ? RED : PENDING;
    }
}
