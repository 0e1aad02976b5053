package io.swipeline.credit.purchases;

import io.swipeline.platform.events.DecisionMade;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.events.internal.Attempt;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one stored decision on a request.
 *
 * @param approval the fact that holds while the decision is not a decline
 * @param inputs null if the request was settled before the credit line was looked at
 * @param attempts the deliveries of the request that the gateway has not given up
 * @param pinned whether there were more attempts than we keep, so that we can never know all were given up
 */
public record Decision(
        String id,
        String requestKey,
        TransactionId transactionId,
        AuthorizationRequest request,
        Fact approval,
        @Nullable Inputs inputs,
        Outcome outcome,
        List<Attempt> attempts,
        boolean pinned,
        Instant receivedAt,
        Instant checkedAt) {

    private static final int MAX_ATTEMPTS = 32;

    /** What the account looked like when the request was judged. */
    public record Inputs(
            FundingMode fundingMode,
            Usdc capacityUnits,
            Usdc liquidationLimitUnits,
            Usdc debtUnits,
            Usdc undrawnUnits,
            long shortfallCents,
            long spendableCents,
            int feeBps,
            @Nullable BigDecimal healthAfter,
            BigDecimal healthFloor,
            Instant lineReadAt) {

        /** For an account that spends a balance, where the credit line plays no part. */
        public static Inputs ofBalance(FundingMode mode, long cents, Instant now) {
            return new Inputs(
                    mode, Usdc.ZERO, Usdc.ZERO, Usdc.ZERO, Usdc.ZERO, 0, cents, 0, null, BigDecimal.ZERO, now);
        }
    }

    public static String keyOf(AuthorizationRequest request) {
        return request.card().issuer() + ":" + request.requestId();
    }

    /** Whether the other request could be a retry of this one. */
    public boolean answers(AuthorizationRequest other) {
        return request.card().equals(other.card())
                && request.amount().equals(other.amount())
                && request.kind() == other.kind();
    }

    boolean isAwaited(Instant now) {
        return attempts.stream().anyMatch(attempt -> attempt.deadline().isAfter(now));
    }

    Decision withOutcome(Outcome next) {
        return with(next, attempts, pinned);
    }

    Decision withAttempt(Attempt attempt) {
        if (attempts.contains(attempt)) {
            return this;
        }
        int dropped = attempts.size() == MAX_ATTEMPTS ? 1 : 0;
        return with(
                outcome,
                Stream.concat(attempts.stream().skip(dropped), Stream.of(attempt))
                        .toList(),
                pinned || dropped > 0);
    }

    Decision withoutAttempt(Attempt attempt) {
        return with(
                outcome,
                attempts.stream()
                        .filter(other -> !other.id().equals(attempt.id()))
                        .toList(),
                pinned);
    }

    Decision movedTo(TransactionId other) {
        return new Decision(
                id, requestKey, other, request, approval, inputs, outcome, attempts, pinned, receivedAt, checkedAt);
    }

    private Decision with(Outcome newOutcome, List<Attempt> newAttempts, boolean newPinned) {
        return new Decision(
                id,
                requestKey,
                transactionId,
                request,
                approval,
                inputs,
                newOutcome,
                newAttempts,
                newPinned,
                receivedAt,
                checkedAt);
    }

    Verdict verdict() {
        Long spendable =
                inputs != null && request.kind() == RequestKind.BALANCE_INQUIRY ? inputs.spendableCents() : null;
        return outcome.reason() != null
                ? Verdict.declined(outcome.reason())
                : new Verdict(null, approval.rise(), outcome.txHash(), spendable);
    }

    DecisionMade event(@Nullable Owner owner) {
        Verdict verdict = verdict();
        return new DecisionMade(
                id,
                transactionId,
                owner == null ? null : owner.accountId(),
                owner == null ? null : owner.cardId(),
                request.card().issuer(),
                request.kind(),
                request.amount().amountCents(),
                request.amount().currency(),
                request.merchant(),
                verdict.isApproved(),
                verdict.approvedCents(),
                verdict.reason(),
                outcome.reasons(),
                outcome.withdrawn(),
                verdict.txHash(),
                receivedAt,
                outcome.at());
    }
}
