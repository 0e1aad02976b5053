package io.swipeline.credit.accounts;

import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.values.Usdc;
import java.math.BigDecimal;
import java.util.Optional;

/** How much more an account can take on, by the hub's limit and by our own floor under its health. */
public record Headroom(CreditLine line, Exposure exposure, int feeBps, BigDecimal healthFloor) {

    /** Judged after the draw: a healthy position can be sunk by a single large purchase. */
    public Optional<DeclineReason> objectionTo(long cents) {
        Usdc debt = debtAfter(cents);
        if (exposure.shortfallCents() > 0) {
            return Optional.of(DeclineReason.SHORTFALL_OUTSTANDING);
        } else if (debt.exceeds(line.capacity())) {
            return Optional.of(DeclineReason.INSUFFICIENT_CREDIT);
        } else if (debt.exceeds(line.healthyLimit(healthFloor))) {
            return Optional.of(DeclineReason.LOW_HEALTH_FACTOR);
        }
        return Optional.empty();
    }

    /** The largest amount to which there is no objection. */
    public long spendableCents() {
        Usdc room = line.capacity()
                .min(line.healthyLimit(healthFloor))
                .minus(debtAfter(0))
                .atLeastZero();
        return exposure.shortfallCents() > 0
                ? 0
                : room.units() / Usdc.centsWithFee(1, feeBps).units();
    }

    public Usdc debtAfter(long cents) {
        return line.debt().plus(exposure.undrawn()).plus(Usdc.centsWithFee(cents, feeBps));
    }
}
