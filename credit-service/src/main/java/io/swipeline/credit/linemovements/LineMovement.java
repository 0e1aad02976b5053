package io.swipeline.credit.linemovements;

import io.swipeline.credit.accounts.Effect;
import io.swipeline.credit.accounts.Exposure;
import io.swipeline.credit.purchases.Movement;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A prefund or a repayment. One that fails is not tried again: whoever wants it asks for another.
 *
 * @param amountUnits of a repayment, the most that it may take until it is confirmed, and then what it took
 * @param report the last that we took in
 */
record LineMovement(
        MovementId id,
        AccountId accountId,
        MovementKind kind,
        Movement.Status status,
        boolean automatic,
        Usdc amountUnits,
        Usdc feeUnits,
        @Nullable MovementChanged report,
        Instant createdAt) {

    boolean isUnresolved() {
        return status == Movement.Status.REQUESTED || status == Movement.Status.UNDONE;
    }

    Exposure exposure() {
        return isUnresolved()
                ? new Exposure(kind.addsDebt() ? amountUnits.plus(feeUnits) : Usdc.ZERO, 0, 1, 0, 0)
                : Exposure.NONE;
    }

    Effect effect() {
        return report == null ? Effect.NONE : Effect.of(report);
    }

    /** Reports come twice and out of order. */
    LineMovement after(MovementChanged next) {
        return report != null && next.revision() <= report.revision()
                ? this
                : new LineMovement(
                        id,
                        accountId,
                        kind,
                        Movement.Status.of(next),
                        automatic,
                        next.amountUnits(),
                        next.feeUnits(),
                        next,
                        createdAt);
    }
}
