package io.swipeline.credit.following;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.CreditLine;
import io.swipeline.credit.accounts.Delegation;
import io.swipeline.platform.events.CreditLineAlerted.Alert;
import io.swipeline.platform.events.CreditLineChanged;
import io.swipeline.platform.values.Usdc;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What there is to say of a line at one moment. */
record Standing(Account account, CreditLine line, Delegation delegation, Instant now) {
    /** The hub's grace period, which ends at the due date. */
    private static final Duration NOTICE = Duration.ofDays(7);

    /** {@code quiet} is whether the debt was read with none of our movements under way. Otherwise it cannot be split. */
    CreditLineChanged event(Optional<CreditLineChanged> last, boolean quiet) {
        return new CreditLineChanged(
                account.id(),
                account.customerId(),
                line.collateral(),
                line.debt(),
                quiet
                        ? line.interest()
                        : last.map(CreditLineChanged::interestUnits).orElse(Usdc.ZERO),
                quiet
                        ? line.debt().minus(account.ownDebt())
                        : last.map(CreditLineChanged::outsideDebtUnits).orElse(Usdc.ZERO),
                line.healthAt(line.debt()).orElse(null),
                line.dueAt(),
                delegation.status(now),
                delegation.endsAt(),
                Stream.of(Alert.values()).filter(this::stands).toList(),
                last.map(CreditLineChanged::version).orElse(0L) + 1);
    }

    /** Collateral's price never rests, so by itself it is news only from one part in a hundred. */
    static boolean isNews(CreditLineChanged last, CreditLineChanged next, boolean stirred) {
        long moved =
                Math.abs(next.collateralUnits().minus(last.collateralUnits()).units());
        return moved > (stirred ? 0 : last.collateralUnits().units() / 100)
                || !next.outsideDebtUnits().equals(last.outsideDebtUnits())
                || !Objects.equals(next.dueAt(), last.dueAt())
                || next.operatorStatus() != last.operatorStatus()
                || !next.alerts().equals(last.alerts());
    }

    /** When to look again though nothing stirs. Empty for a line that time alone cannot change. */
    Optional<Instant> nextLook(Duration every) {
        Instant due = line.dueAt();
        Instant routine = line.debt().isPositive() ? now.plus(line.isAtRisk() ? every.dividedBy(10) : every) : null;
        return Stream.of(routine, due, due == null ? null : due.minus(NOTICE), delegation.endsAt())
                .filter(Objects::nonNull)
                .map(at -> at.plusSeconds(1))
                .filter(now::isBefore)
                .min(Instant::compareTo);
    }

    private boolean stands(Alert alert) {
        Instant due = line.dueAt();
        return switch (alert) {
            case HEALTH_AT_RISK -> line.isAtRisk();
            case PAYMENT_DUE -> due != null && line.debt().isPositive() && now.isAfter(due.minus(NOTICE));
            case OVERDUE -> line.isOverdue(now);
            case REVOCATION -> delegation.endsAt() != null;
        };
    }
}
