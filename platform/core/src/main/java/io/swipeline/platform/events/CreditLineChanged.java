package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Usdc;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A credit line as it now is, after a change that was not one of our own movements. The higher {@code version} is the
 * newer.
 *
 * @param outsideDebtUnits how far the debt is above what our own movements made it: interest and borrowing elsewhere, less what was repaid or liquidated
 * @param accessEndsAt set once a revocation is scheduled
 * @param alerts those that stand now
 */
public record CreditLineChanged(
        AccountId accountId,
        CustomerId customerId,
        Usdc collateralUnits,
        Usdc debtUnits,
        Usdc interestUnits,
        Usdc outsideDebtUnits,
        @Nullable BigDecimal healthFactor,
        @Nullable Instant dueAt,
        OperatorStatus operatorStatus,
        @Nullable Instant accessEndsAt,
        List<CreditLineAlerted.Alert> alerts,
        long version)
        implements AccountMessage {}
