package io.swipeline.credit.accounts;

import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Usdc;

/**
 * What a movement has done to its account.
 *
 * @param deposited what reached the deposit address
 * @param drawn what its wallet's policy counts
 */
public record Effect(Usdc debt, Usdc deposited, Usdc drawn) {
    public static final Effect NONE = new Effect(Usdc.ZERO, Usdc.ZERO, Usdc.ZERO);

    /** None, unless it is confirmed. */
    public static Effect of(MovementChanged report) {
        MovementChanged.Receipt receipt = report.receipt();
        if (receipt == null || report.status() != MovementChanged.Status.CONFIRMED) {
            return NONE;
        }
        Usdc total = report.amountUnits().plus(report.feeUnits());
        return report.kind().addsDebt()
                ? new Effect(
                        total,
                        report.kind() == MovementKind.PREFUND ? receipt.transferredUnits() : Usdc.ZERO,
                        report.amountUnits())
                : new Effect(receipt.paidOutUnits().minus(total), Usdc.ZERO, Usdc.ZERO);
    }

    public Effect since(Effect before) {
        return new Effect(debt.minus(before.debt), deposited.minus(before.deposited), drawn.minus(before.drawn));
    }
}
