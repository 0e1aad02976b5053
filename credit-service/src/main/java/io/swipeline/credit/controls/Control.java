package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNull;

import io.swipeline.credit.spending.Spend;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Origin;
import java.time.Instant;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A list, which a swipe must fit, or a limit on the swipes that fit its conditions. A list has one condition and no
 * {@code period}. Only the {@code mode} ever changes.
 *
 * @param scopeId {@code program} for a scope of the whole program
 * @param customerId the customer whose token can see it, if it is any one customer's
 * @param positiveCents takes the place of the amount for a swipe that leaves the balance at zero or above
 * @param onCard whether it is a card's own {@code limit}, which is changed on the card
 */
public record Control(
        String id,
        Reach scope,
        String scopeId,
        @Nullable CustomerId customerId,
        List<Condition> conditions,
        @Nullable Period period,
        @Nullable Long amountCents,
        @Nullable Long positiveCents,
        @Nullable Long count,
        Mode mode,
        Origin origin,
        boolean onCard,
        Instant createdAt) {

    public enum Mode {
        ENFORCED,
        /** It declines nothing, and records what it would have. */
        SHADOW
    }

    Control in(Mode next) {
        return next == mode ? this : copy(id, scopeId, next);
    }

    Control copy(String newId, String newScopeId, Mode newMode) {
        return new Control(
                newId,
                scope,
                newScopeId,
                customerId,
                conditions,
                period,
                amountCents,
                positiveCents,
                count,
                newMode,
                origin,
                onCard,
                createdAt);
    }

    Control whenPositive() {
        return positiveCents == null
                ? this
                : new Control(
                        id,
                        scope,
                        scopeId,
                        customerId,
                        conditions,
                        period,
                        positiveCents,
                        null,
                        count,
                        mode,
                        origin,
                        onCard,
                        createdAt);
    }

    /** Whether judging by it takes a look at other purchases. */
    boolean isCumulative() {
        return period != null && period != Period.TRANSACTION;
    }

    Period window() {
        return requireNonNull(period);
    }

    boolean fits(Merchant merchant) {
        for (Condition condition : conditions) {
            if (!condition.holdsFor(merchant)) {
                return false;
            }
        }
        return true;
    }

    /** How many values its conditions have. */
    int size() {
        return conditions.stream().mapToInt(Condition::size).sum();
    }

    /** Cents, or purchases. */
    long ceiling() {
        return count == null ? requireNonNull(amountCents) : count;
    }

    long weigh(Spend spend) {
        return !fits(spend.merchant()) ? 0 : count == null ? spend.cents() : spend.purchases();
    }

    /** A swipe that adds nothing passes even a limit that has been overrun. */
    boolean refuses(Swipe swipe, LongSupplier used) {
        if (period == null) {
            return !fits(swipe.merchant());
        }
        long adds = count == null ? swipe.cents() : swipe.purchases();
        return adds > 0
                && fits(swipe.merchant())
                && (isCumulative() ? used.getAsLong() : swipe.spentCents()) + adds > ceiling();
    }

    /** Whether it is a default that the other limit takes the place of, for the swipes that fit that one. */
    boolean yieldsTo(Control other) {
        return scope == Reach.PARTNER_CARDS_DEFAULT
                && period != null
                && other.scope == Reach.CARD
                && other.period != null
                && other.mode == Mode.ENFORCED
                && (count == null) == (other.count == null);
    }
}
