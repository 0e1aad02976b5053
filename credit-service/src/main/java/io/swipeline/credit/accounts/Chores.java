package io.swipeline.credit.accounts;

import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.Times;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The errands that a change to an account can call for. */
public final class Chores {
    public static final String CHECK_LINE = "line-check";
    public static final String PREFUND = "auto-prefund";
    public static final String REPAY = "auto-repayment";

    /** A first draw only starts a cycle of weeks, and its swipe's neighbours are in more of a hurry. */
    private static final Duration AFTER_FIRST_DRAW = Duration.ofMinutes(15);

    private Chores() {}

    static void schedule(Tx tx, @Nullable Account before, Account after) {
        if (after.funder() == Funder.ACCOUNT) {
            return;
        } else if (before == null || !Objects.equals(before.depositAddress(), after.depositAddress())) {
            Errands.schedule(tx, CHECK_LINE, after.id());
            return;
        }
        CreditLine was = before.line();
        CreditLine is = after.line();
        if (was != null && is != null && was.isAtRisk() != is.isAtRisk()) {
            Errands.schedule(tx, CHECK_LINE, after.id());
        } else if (was != null
                && is != null
                && !was.debt().isPositive()
                && is.debt().isPositive()) {
            Errands.schedule(
                    tx,
                    CHECK_LINE,
                    after.id(),
                    Times.now().plus(Errands.spread(AFTER_FIRST_DRAW.dividedBy(10), AFTER_FIRST_DRAW)));
        }
        if (after.depositCents() < before.depositCents()) {
            Errands.schedule(tx, PREFUND, after.id());
        }
    }

    /** A reorg or a refusal says that the chain is not as we thought. */
    public static void afterReport(Tx tx, MovementChanged report) {
        if (report.status() == MovementChanged.Status.UNDONE
                || (report.failure() != null && report.failure().isCardholders() && report.attempt() == 1)) {
            Errands.schedule(tx, CHECK_LINE, report.accountId());
        }
    }
}
