package io.swipeline.credit.accounts;

import io.swipeline.platform.values.Usdc;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Our copy of a wallet's position at the hub.
 *
 * @param capacity the most debt that the hub allows
 * @param liquidationLimit the debt at which the position can be liquidated
 * @param interest the part of the debt that is
 * @param dueAt the end of the grace period
 * @param readAt when the read that gave the collateral side began
 */
public record CreditLine(
        Usdc collateral,
        Usdc capacity,
        Usdc liquidationLimit,
        Usdc debt,
        Usdc interest,
        @Nullable Instant dueAt,
        Instant readAt) {
    /** Where Sprinter begins to call a position at risk. */
    private static final BigDecimal AT_RISK = new BigDecimal("1.3");

    CreditLine withDebt(Usdc newDebt) {
        return new CreditLine(collateral, capacity, liquidationLimit, newDebt.atLeastZero(), interest, dueAt, readAt);
    }

    CreditLine outdated() {
        return new CreditLine(collateral, capacity, liquidationLimit, debt, interest, dueAt, Instant.EPOCH);
    }

    public boolean isOlderThan(Duration age, Instant now) {
        return readAt.plus(age).isBefore(now);
    }

    public boolean isOverdue(Instant now) {
        return dueAt != null && now.isAfter(dueAt) && debt.isPositive();
    }

    public boolean isAtRisk() {
        return debt.exceeds(healthyLimit(AT_RISK));
    }

    /** The collateral that can go with that much still covered, where all of it covers {@code limit}. */
    public Usdc collateralBeyond(Usdc owed, Usdc limit) {
        return limit.exceeds(owed)
                ? new Usdc(BigInteger.valueOf(collateral.units())
                        .multiply(BigInteger.valueOf(limit.minus(owed).units()))
                        .divide(BigInteger.valueOf(limit.units()))
                        .longValueExact())
                : Usdc.ZERO;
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
