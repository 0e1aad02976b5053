package io.swipeline.credit.accounts;

import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * One of a wallet's policies, as it bears on the program. It mirrors {@code Policies.sol}.
 *
 * @param left what remains of {@code perPeriod} in the period with that index
 * @param weekdays Monday is the lowest bit
 */
public record Allowance(
        Instant endsAt,
        boolean mayDraw,
        boolean mayRepay,
        Usdc perDraw,
        Usdc coSignAbove,
        Usdc perPeriod,
        Usdc left,
        long periodSeconds,
        long periodIndex,
        int weekdays,
        int fromMinute,
        int toMinute) {
    public static final Usdc NO_CAP = Usdc.ofCents(Money.MAX_CENTS * 100);

    /** The largest draw, and what stops a larger one. */
    public record Bound(Usdc amount, String code, String message) {
        DeclineCause cause() {
            return new DeclineCause(DeclineReason.POLICY_REFUSED, code, null, message);
        }
    }

    /** {@code promised} is about to be drawn. */
    Bound bound(Usdc promised, Instant now) {
        if (!mayDraw) {
            return new Bound(
                    Usdc.ZERO, "policy_no_draws", "Your wallet's policy does not let this card draw on your credit.");
        } else if (!isOpenAt(now.atOffset(ZoneOffset.UTC))) {
            return new Bound(Usdc.ZERO, "policy_time_window", "Your wallet's policy allows no purchase at this time.");
        }
        return Stream.of(
                        new Bound(
                                perDraw,
                                "policy_per_draw",
                                "This is more than your wallet's policy allows for one purchase."),
                        new Bound(
                                coSignAbove,
                                "policy_co_signature",
                                "Your wallet's policy asks for a second signature on this amount, which a card cannot give."),
                        new Bound(
                                leftAt(now).minus(promised).atLeastZero(),
                                "policy_per_period",
                                "This is more than your wallet's policy has left for this period."))
                .min(Comparator.comparing(Bound::amount))
                .orElseThrow();
    }

    public Usdc leftAt(Instant now) {
        return indexAt(now) > periodIndex ? perPeriod : left;
    }

    Allowance leaving(Usdc rest, Instant now) {
        return new Allowance(
                endsAt,
                mayDraw,
                mayRepay,
                perDraw,
                coSignAbove,
                perPeriod,
                rest.atLeastZero(),
                periodSeconds,
                indexAt(now),
                weekdays,
                fromMinute,
                toMinute);
    }

    private long indexAt(Instant now) {
        return now.getEpochSecond() / periodSeconds;
    }

    private boolean isOpenAt(OffsetDateTime time) {
        int minute = time.get(ChronoField.MINUTE_OF_DAY);
        boolean inHours = fromMinute < toMinute
                ? minute >= fromMinute && minute < toMinute
                : minute >= fromMinute || minute < toMinute;
        return inHours && ((weekdays >> (time.getDayOfWeek().getValue() - 1)) & 1) == 1;
    }
}
