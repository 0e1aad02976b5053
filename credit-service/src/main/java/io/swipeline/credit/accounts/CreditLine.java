package io.swipeline.credit.accounts;

import io.swipeline.platform.values.Usdc;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Our copy of a wallet's position at the hub.
 *
 * @param capacity the most debt that the hub allows
 * @param liquidationLimit the debt at which the position can be liquidated
 * @param readAt when the read that gave the collateral side began
 */
public record CreditLine(Usdc collateral, Usdc capacity, Usdc liquidationLimit, Usdc debt, Instant readAt) {

    CreditLine withDebt(Usdc newDebt) {
        return new CreditLine(collateral, capacity, liquidationLimit, newDebt.atLeastZero(), readAt);
    }

    CreditLine outdated() {
        return new CreditLine(collateral, capacity, liquidationLimit, debt, Instant.EPOCH);
    }

    public boolean isOlderThan(Duration age, Instant now) {
        return readAt.plus(age).isBefore(now);
    }

    /** The most debt that leaves the health factor at the floor or above. */
    public Usdc healthyLimit(BigDecimal floor) {
        return new Usdc(BigDecimal.valueOf(liquidationLimit.units())
                .divide(floor, 0, RoundingMode.FLOOR)
                .longValueExact());
    }

    /** The health factor at that debt, rounded down. Empty with no debt. */
    public Optional<BigDecimal> healthAt(Usdc totalDebt) {
        return totalDebt.isPositive()
                ? Optional.of(liquidationLimit.tokens().divide(totalDebt.tokens(), 4, RoundingMode.FLOOR))
                : Optional.empty();
    }
}
