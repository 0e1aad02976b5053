package io.swipeline.credit.accounts;

import io.swipeline.platform.values.Usdc;

/**
 * What transactions and prefunds add to an account beyond its debt.
 *
 * @param undrawn promised or owed but not yet drawn, with the fee that drawing it will add
 * @param depositCents what is held or spent of the deposit at the issuer
 */
public record Exposure(Usdc undrawn, long shortfallCents, int movementsInFlight, long holdCents, long depositCents) {
    public static final Exposure NONE = new Exposure(Usdc.ZERO, 0, 0, 0, 0);

    /** This total, with one of its parts changed. */
    Exposure replacing(Exposure before, Exposure after) {
        return new Exposure(
                undrawn.minus(before.undrawn).plus(after.undrawn),
                shortfallCents - before.shortfallCents + after.shortfallCents,
                movementsInFlight - before.movementsInFlight + after.movementsInFlight,
                holdCents - before.holdCents + after.holdCents,
                depositCents - before.depositCents + after.depositCents);
    }
}
