package io.swipeline.platform.values;

import java.util.List;

public enum MovementKind {
    /** From the cardholder's credit line to the settlement address. */
    DRAW,
    /** From the treasury to the cardholder: against their debt first, the rest to their wallet. */
    RETURN,
    /** From the cardholder's credit line to their deposit address at the issuer. */
    PREFUND,
    /** From the cardholder's own wallet, against their debt. */
    REPAYMENT;

    /** A signing key is the treasury's, which sends returns, or a draw key, which sends all the rest. */
    public static List<MovementKind> ofKeys() {
        return List.of(DRAW, RETURN);
    }

    public MovementKind key() {
        return this == RETURN ? RETURN : DRAW;
    }

    public boolean isForPurchase() {
        return this == DRAW || this == RETURN;
    }

    public boolean addsDebt() {
        return this == DRAW || this == PREFUND;
    }
}
