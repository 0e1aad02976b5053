package io.swipeline.credit.accounts;

import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.OperatorStatus;
import io.swipeline.platform.values.Usdc;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;

/** How much more an account can draw: by the hub's limit, by our own floor under its health, and by its wallet's leave. */
public record Headroom(Account account, CreditLine line, Fee fee, BigDecimal healthFloor, Instant now) {

    /** Judged after the draw: a healthy position can be sunk by a single large purchase. */
    public Optional<DeclineCause> objectionTo(long cents) {
        Usdc debt = debtAfter(cents);
        Optional<DeclineReason> reason = bar().or(() -> Optional.ofNullable(
                debt.exceeds(line.capacity())
                        ? DeclineReason.INSUFFICIENT_CREDIT
                        : debt.exceeds(line.healthyLimit(healthFloor)) ? DeclineReason.LOW_HEALTH_FACTOR : null));
        return reason.map(found -> DeclineCause.of(found, null))
                .or(() -> policyBound()
                        .filter(bound -> fee.drawnFor(cents).exceeds(bound.amount()))
                        .map(Allowance.Bound::cause));
    }

    /** The largest amount to which there is no objection. */
    public long spendableCents() {
        Usdc room = line.capacity()
                .min(line.healthyLimit(healthFloor))
                .minus(debtAfter(0))
                .atLeastZero();
        long allowed =
                policyBound().map(bound -> fee.centsDrawable(bound.amount())).orElse(Long.MAX_VALUE);
        return bar().isPresent() ? 0 : Math.min(allowed, fee.centsWithin(room));
    }

    public Usdc debtAfter(long cents) {
        return line.debt().plus(account.exposure().undrawn()).plus(fee.debtFor(cents));
    }

    /** What stops any amount. A delegation that we have not read is left to the contract. */
    private Optional<DeclineReason> bar() {
        if (account.exposure().shortfallCents() > 0) {
            return Optional.of(DeclineReason.SHORTFALL_OUTSTANDING);
        } else if (line.isOverdue(now)) {
            return Optional.of(DeclineReason.PAYMENT_OVERDUE);
        }
        return Optional.ofNullable(account.delegation())
                .filter(known -> known.status(now) != OperatorStatus.ACTIVE)
                .map(known -> DeclineReason.DELEGATION_MISSING);
    }

    private Optional<Allowance.Bound> policyBound() {
        return Optional.ofNullable(account.delegation())
                .flatMap(known -> known.bound(account.exposure().undrawn(), now));
    }
}
