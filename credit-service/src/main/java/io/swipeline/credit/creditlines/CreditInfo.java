package io.swipeline.credit.creditlines;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.credit.accounts.CreditLine;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Usdc;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One asset's part of Sprinter's {@code /info}, in whole tokens. Its older shapes lack some of the fields. */
record CreditInfo(
        @Nullable BigDecimal totalCollateralValue,
        @Nullable BigDecimal totalCreditCapacity,
        @Nullable BigDecimal remainingCreditCapacity,
        @Nullable BigDecimal liquidationLimit,
        @Nullable BigDecimal debt,
        @Nullable BigDecimal principal,
        @Nullable BigDecimal interest,
        @Nullable Instant dueDate) {

    /** Less than a cent between two of its figures is their rounding, not a cap. */
    private static final BigDecimal ROUNDING_SLACK = new BigDecimal("0.01");

    private record Response(@Nullable Map<String, CreditInfo> data) {}

    static CreditInfo parse(String json) {
        Map<String, CreditInfo> assets =
                requireNonNullElse(Json.read(json, Response.class).data(), Map.of());
        return assets.entrySet().stream()
                .filter(asset -> asset.getKey().equalsIgnoreCase("usdc"))
                .map(Map.Entry::getValue)
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("/info has no USDC"));
    }

    /** What the cardholder has is rounded down, and what they owe up. */
    CreditLine toLine(int feeBps, int ltvBps, int maintenanceLtvBps, Instant readAt) {
        BigDecimal collateral = required("totalCollateralValue", totalCollateralValue);
        BigDecimal owed = debt != null ? debt : required("principal", principal).add(required("interest", interest));
        BigDecimal capacity = requireNonNullElse(totalCreditCapacity, share(collateral, ltvBps));
        if (remainingCreditCapacity != null) {
            // The hub can cap what is left below the total. What is left is quoted net of the fee.
            BigDecimal capped = owed.add(share(remainingCreditCapacity, 10_000 + feeBps));
            capacity = capacity.subtract(capped).compareTo(ROUNDING_SLACK) > 0 ? capped : capacity;
        }
        BigDecimal limit = requireNonNullElse(liquidationLimit, share(collateral, maintenanceLtvBps));
        return new CreditLine(
                units(collateral, RoundingMode.FLOOR),
                units(capacity, RoundingMode.FLOOR),
                units(limit, RoundingMode.FLOOR),
                units(owed, RoundingMode.CEILING),
                units(requireNonNullElse(interest, BigDecimal.ZERO), RoundingMode.CEILING),
                owed.signum() > 0 ? dueDate : null,
                readAt);
    }

    private static BigDecimal share(BigDecimal amount, int basisPoints) {
        return amount.multiply(BigDecimal.valueOf(basisPoints, 4));
    }

    private static Usdc units(BigDecimal tokens, RoundingMode rounding) {
        if (tokens.signum() < 0) {
            throw new IllegalArgumentException("/info has a negative amount");
        }
        return new Usdc(
                tokens.movePointRight(Usdc.DECIMALS).setScale(0, rounding).longValueExact());
    }

    private static BigDecimal required(String name, @Nullable BigDecimal value) {
        if (value == null) {
            throw new IllegalArgumentException("/info has no " + name);
        }
        return value;
    }
}
