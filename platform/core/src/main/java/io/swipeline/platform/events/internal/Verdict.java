package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.DeclineReason;
import org.jspecify.annotations.Nullable;

/**
 * Our answer, in no issuer's format.
 *
 * @param reason null on an approval
 * @param spendableCents set on an approved balance inquiry
 */
public record Verdict(
        @Nullable DeclineReason reason,
        long approvedCents,
        @Nullable String txHash,
        @Nullable Long spendableCents) {

    public static Verdict declined(DeclineReason reason) {
        return new Verdict(reason, 0, null, null);
    }

    public boolean isApproved() {
        return reason == null;
    }
}
