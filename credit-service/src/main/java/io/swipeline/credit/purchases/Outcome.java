package io.swipeline.credit.purchases;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.json.Json;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a decision stands.
 *
 * @param causes set if controls or fraud rules declined it
 * @param detail the cause of a decline, where its reason does not say it all
 * @param withdrawn whether this decline replaced an approval that never reached the issuer
 */
public record Outcome(
        Status status,
        @Nullable DeclineReason reason,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<DeclineCause> causes,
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
        return new Outcome(Status.DRAWING, null, null, null, false, null, now);
    }

    /** The causes are what would decline it if the balance turned out not to be positive. */
    public static Outcome drawing(List<DeclineCause> unlessPositive, Instant now) {
        return new Outcome(
                Status.DRAWING, null, unlessPositive.isEmpty() ? null : unlessPositive, null, false, null, now);
    }

    public static Outcome approved(@Nullable String txHash, Instant now) {
        return new Outcome(Status.APPROVED, null, null, null, false, txHash, now);
    }

    public static Outcome declined(DeclineReason reason, @Nullable String detail, Instant now) {
        return new Outcome(Status.DECLINED, reason, null, detail, false, null, now);
    }

    public static Outcome declined(List<DeclineCause> causes, Instant now) {
        return new Outcome(Status.DECLINED, causes.get(0).type(), causes, null, false, null, now);
    }

    /** All that stood in the way; nothing for an approval. */
    public List<DeclineCause> reasons() {
        return reason == null ? List.of() : causes != null ? causes : List.of(DeclineCause.of(reason, null));
    }

    static Outcome drawFailed(MovementFailure failure, Instant now) {
        DeclineReason reason = switch (failure) {
            case INSUFFICIENT_CREDIT -> DeclineReason.INSUFFICIENT_CREDIT;
            case NOT_OPERATOR, RECEIVER_NOT_LISTED -> DeclineReason.DELEGATION_MISSING;
            case INSUFFICIENT_FUNDS -> DeclineReason.INSUFFICIENT_FUNDS;
            case ACCOUNT_BLOCKED -> DeclineReason.ACCOUNT_INACTIVE;
            case POLICY_REFUSED -> DeclineReason.POLICY_REFUSED;
            default -> DeclineReason.INTERNAL_ERROR;
        };
        return declined(reason, "The draw failed: " + Json.name(failure), now);
    }

    Outcome givenUp(Instant now) {
        return new Outcome(
                Status.DECLINED, DeclineReason.INTERNAL_ERROR, null, TOO_LATE, status == Status.APPROVED, null, now);
    }
}
