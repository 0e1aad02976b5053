package io.swipeline.credit.audit;

import io.swipeline.credit.purchases.Decision;
import io.swipeline.credit.purchases.Outcome;
import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record DecisionView(
        String id,
        String requestId,
        RequestKind kind,
        long amountCents,
        String currency,
        Outcome.Status status,
        long approvedCents,
        @Nullable DeclineReason reason,
        List<DeclineCause> reasons,
        @Nullable String detail,
        boolean withdrawn,
        @Nullable String txHash,
        Decision.@Nullable Inputs inputs,
        Timings timings) {

    /**
     * How long the decision took.
     *
     * @param checkMs from the request's arrival at the gateway until its limits had been checked
     * @param totalMs until the answer, the draw included; null while there is none
     */
    public record Timings(
            Instant receivedAt, long checkMs, @Nullable Long totalMs) {}

    static DecisionView of(Decision decision) {
        AuthorizationRequest request = decision.request();
        Outcome outcome = decision.outcome();
        Instant start = decision.receivedAt();
        Long total = outcome.status() == Outcome.Status.DRAWING
                ? null
                : Duration.between(start, outcome.at()).toMillis();
        return new DecisionView(
                decision.id(),
                request.requestId(),
                request.kind(),
                request.amount().amountCents(),
                request.amount().currency(),
                outcome.status(),
                outcome.status() == Outcome.Status.APPROVED
                        ? decision.approval().rise()
                        : 0,
                outcome.reason(),
                outcome.reasons(),
                outcome.detail(),
                outcome.withdrawn(),
                outcome.txHash(),
                decision.inputs(),
                new Timings(start, Duration.between(start, decision.checkedAt()).toMillis(), total));
    }
}
