package io.swipeline.ledger.billing;

import java.time.LocalDate;
import java.util.Map;

/** By the day, on a year of 365. Only what the last bill let the business carry over bears any. */
final class Interest {
    private static final long DIVISOR = 365L * 10_000;

    private Interest() {}

    /** {@code repaid} is by day, and counts from that day on. The sum is rounded down, once. */
    static long cents(
            long billedDebtCents, long dueCents, Map<LocalDate, Long> repaid, LocalDate from, LocalDate to, int bps) {
        long centDays = from.datesUntil(to.plusDays(1))
                .mapToLong(day -> {
                    long soFar = repaid.entrySet().stream()
                            .filter(one -> !one.getKey().isAfter(day))
                            .mapToLong(Map.Entry::getValue)
                            .sum();
                    return Math.max(0, billedDebtCents - Math.max(dueCents, soFar));
                })
                .sum();
        return Math.multiplyExact(centDays, bps) / DIVISOR;
    }
}
