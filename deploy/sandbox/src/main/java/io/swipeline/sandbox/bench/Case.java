package io.swipeline.sandbox.bench;

import java.util.Locale;

/** What the benchmark can measure, in the order in which it does. */
public enum Case {
    DRAW_FIRST,
    RESERVE_FIRST,
    ONE_ACCOUNT,
    CONTROLS,
    DEBIT,
    CAPACITY,
    SOAK,
    HISTORY,
    FIRST_SWIPE,
    CARD_LISTS,
    LEDGER_HISTORY,
    BILLS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
