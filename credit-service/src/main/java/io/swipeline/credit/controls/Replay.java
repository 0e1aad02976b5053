package io.swipeline.credit.controls;

import io.swipeline.credit.spending.Spend;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** One subject's spending, played again under a control. What it declines is taken never to have been spent. */
final class Replay {

    private final Control control;
    private final List<Control> overriding;
    private final Period.Calendar calendar;
    private final NavigableMap<Instant, Long> counted = new TreeMap<>();
    private final Map<TransactionId, Long> spentCents = new HashMap<>();
    private final Set<TransactionId> declinedWhole = new HashSet<>();
    private final Set<Part> declinedParts = new HashSet<>();
    private long used;

    private record Part(TransactionId transaction, Instant at) {}

    /** {@code cardsOwn} are the controls on the subject itself, if that is a card. */
    Replay(Control control, List<Control> cardsOwn, Period.Calendar calendar) {
        this.control = control;
        this.overriding = cardsOwn.stream().filter(control::yieldsTo).toList();
        this.calendar = calendar;
    }

    /** Takes the next line, and returns whether the control declines it. Only one that is {@code judged} can be. */
    boolean declines(Spend spend, boolean judged) {
        Part part = new Part(spend.transactionId(), spend.at());
        if (declinedWhole.contains(spend.transactionId()) || declinedParts.contains(part)) {
            return false;
        }
        Swipe swipe = new Swipe(
                spend.merchant(), spend.cents(), spentCents.getOrDefault(spend.transactionId(), 0L), spend.purchases());
        if (judged
                && control.refuses(swipe, () -> usedAt(spend.at()))
                && overriding.stream().noneMatch(own -> own.fits(spend.merchant()))) {
            declinedParts.add(part);
            if (spend.purchases() > 0) {
                declinedWhole.add(spend.transactionId());
            }
            return true;
        }
        spentCents.merge(spend.transactionId(), spend.cents(), Long::sum);
        if (control.isCumulative()) {
            counted.merge(spend.at(), control.weigh(spend), Long::sum);
            used += control.weigh(spend);
        }
        return false;
    }

    private long usedAt(Instant now) {
        Map<Instant, Long> past = counted.headMap(control.window().start(now, calendar));
        used -= past.values().stream().mapToLong(weight -> weight).sum();
        past.clear();
        return used;
    }
}
