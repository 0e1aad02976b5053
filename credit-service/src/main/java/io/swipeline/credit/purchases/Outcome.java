package io.swipeline.credit.purchases;

import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.json.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a decision stands.
 *
 * @param detail the cause of a decline, where its reason does not say it all
 * @param withdrawn whether this decline replaced an approval that never reached the issuer
 */
public record Outcome(
        Status status,
        @Nullable DeclineReason reason,
        @Nullable String detail,
        boolean withdrawn,
        @Nullable String txHash,
        Instant at) {

    public static final String TOO_LATE = "The deadline passed before there was an answer";

    public enum Status {
        /** Within the limits, and waiting for its draw. */
        DRAWING,
        APPROVED,
        DECLINED
    }

    public static Outcome drawing(Instant now) {
        return new Outcome(Status.DRAWING, null, null, false, null, now);
    }

    public static Outcome approved(@Nullable String txHash, Instant now) {
        return new Outcome(Status.APPROVED, null, null, false, txHash, now);
    }

    public static Outcome declined(DeclineReason reason, @Nullable String detail, Instant now) {
        return new Outcome(Status.DECLINED, reason, detail, false, null, now);
    }

    static Outcome drawFailed(MovementFailure failure, Instant now) {
        DeclineReason reason = switch (failure) {
            case INSUFFICIENT_CREDIT -> DeclineReason.INSUFFICIENT_CREDIT;
            case NOT_OPERATOR, RECEIVER_NOT_LISTED -> DeclineReason.DELEGATION_MISSING;
            default -> DeclineReason.INTERNAL_ERROR;
        };
        return declined(reason, "The draw failed: " + Json.name(failure), now);
    }

    Outcome givenUp(Instant now) {
        return new Outcome(
                Status.DECLINED, DeclineReason.INTERNAL_ERROR, TOO_LATE, status == Status.APPROVED, null, now);
    }
}
