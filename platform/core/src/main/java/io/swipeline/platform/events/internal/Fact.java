package io.swipeline.platform.events.internal;

/**
 * One thing that is true of a purchase. Facts of one kind with one key are the same fact, however often they come.
 *
 * @param position on a raise, a release, a statement or a decline, its place in the issuer's order; on a step, the hold that it
 *     starts from; otherwise zero
 */
public record Fact(Kind kind, String key, long amountCents, long position) {
    /** The position of a raise or a step for which the issuer gives none: it follows what is known already. */
    public static final long NEXT = -1;

    public enum Kind {
        /** The hold rose by the amount. It overrides our own decision with the same key. */
        RAISED,
        /** The amount of the hold was let go. */
        RELEASED,
        /** The hold is the amount in all, counting every raise and release at an earlier position. */
        STATED,
        /** The hold went from the position to the amount. For an issuer that gives neither order nor lasting ids. */
        STEPPED,
        /** The step from the position to the amount was refused, even if we approved it. */
        STEP_REFUSED,
        /** The raise with this key was refused, even if we approved it. */
        REFUSED,
        /** The purchase was declined, unless a later statement revives it. If the key names an increment, just that was. */
        DECLINED,
        /** The issuer took it for fraud. The amount is what was asked for, and moves nothing. */
        SUSPECTED,
        /** No more will be captured against the hold. */
        CLOSED,
        EXPIRED,
        CAPTURED,
        /** A capture was undone. It takes back no more than was captured. */
        CAPTURE_REVERSED,
        /** A capture was processed again: at least the amount has been captured in all. */
        CAPTURE_RESTATED,
        REFUNDED,
        REFUND_REVERSED,
        CHARGED_BACK,
        CHARGEBACK_REVERSED
    }

    public static Fact of(Kind kind, String key, long amountCents) {
        return new Fact(kind, key, amountCents, 0);
    }

    /** A fact that has no amount, and so needs no key to tell it from its like. */
    public static Fact of(Kind kind) {
        return of(kind, "", 0);
    }

    /** What a raise or a step adds to the hold. */
    public long rise() {
        return kind == Kind.STEPPED ? amountCents - position : amountCents;
    }

    /** This raise or step, cut down to a partial approval. */
    public Fact withRise(long cents) {
        return new Fact(kind, key, amountCents - rise() + cents, position);
    }
}
