package io.swipeline.credit.controls;

import io.swipeline.platform.events.Merchant;

/**
 * A request as controls see it.
 *
 * @param spentCents what its transaction has spent already: for an increment, the hold that it raises
 */
public record Swipe(Merchant merchant, long cents, long spentCents, int purchases) {

    public static Swipe of(Merchant merchant, long cents, long spentCents) {
        return new Swipe(merchant, cents, spentCents, cents > 0 && spentCents == 0 ? 1 : 0);
    }
}
