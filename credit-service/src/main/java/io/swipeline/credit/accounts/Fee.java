package io.swipeline.credit.accounts;

import io.swipeline.platform.values.Usdc;
import java.math.BigInteger;

/** The hub's fee on a draw. Either way it ends up in the debt, on top of the amount that arrives. */
public record Fee(int bps, Convention convention) {
    public static final Fee NONE = new Fee(0, Convention.ADDED);

    private static final long WHOLE = 10_000;

    public enum Convention {
        /** All that is drawn arrives. */
        ADDED,
        /** The fee is taken from what is drawn, so we draw more. */
        DEDUCTED
    }

    public boolean isDeducted() {
        return convention == Convention.DEDUCTED;
    }

    public Usdc on(long cents) {
        if (!isDeducted()) {
            return Usdc.feeOnCents(cents, bps);
        }
        // The least that leaves the amount once the hub has taken its share, rounded in its favour.
        return new Usdc(-Math.floorDiv(-Math.multiplyExact(Usdc.ofCents(cents).units(), bps), WHOLE - bps));
    }

    public Usdc debtFor(long cents) {
        return Usdc.ofCents(cents).plus(on(cents));
    }

    /** What a policy's caps count. */
    public Usdc drawnFor(long cents) {
        return isDeducted() ? debtFor(cents) : Usdc.ofCents(cents);
    }

    /** The most cents whose debt fits. */
    public long centsWithin(Usdc debt) {
        return isDeducted()
                ? BigInteger.valueOf(debt.units())
                        .multiply(BigInteger.valueOf(WHOLE - bps))
                        .divide(BigInteger.valueOf(WHOLE * Usdc.UNITS_PER_CENT))
                        .longValueExact()
                : debt.units() / debtFor(1).units();
    }

    public long centsDrawable(Usdc drawn) {
        return isDeducted() ? centsWithin(drawn) : drawn.wholeCents();
    }
}
