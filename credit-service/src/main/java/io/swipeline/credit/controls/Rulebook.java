package io.swipeline.credit.controls;

import io.swipeline.credit.accounts.Card;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** All the controls that apply to one card. */
record Rulebook(Card card, List<Control> controls) {

    static Rulebook of(Card card, Map<String, List<Control>> byTarget) {
        return new Rulebook(
                card,
                Reach.targetsOf(card).stream()
                        .flatMap(target -> byTarget.getOrDefault(target, List.of()).stream())
                        .filter(control -> control.scope().covers(card.businessId()))
                        .toList());
    }

    Meter meter(Control limit) {
        return new Meter(
                limit, limit.scope().subject(card.id(), card.accountId(), card.customerId(), card.businessId()));
    }

    Stream<Meter> meters() {
        return controls.stream().filter(Control::isCumulative).map(this::meter);
    }

    /** Those in shadow mode too. */
    List<Control> refusing(Swipe swipe, ToLongFunction<Meter> used) {
        return controls.stream()
                .filter(control -> control.refuses(swipe, () -> used.applyAsLong(meter(control))))
                .filter(control ->
                        controls.stream().noneMatch(other -> control.yieldsTo(other) && other.fits(swipe.merchant())))
                .toList();
    }
}
