package io.swipeline.credit.facts;

import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.Fact.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Follows a hold that its issuer reports as "from 100 to 150", under ids that may change when a notice is sent again.
 * A step seen once counts. Seen again under another id, it counts again only if the hold came back to where that step
 * starts; otherwise it was a retry.
 */
final class Steps {

    private record Step(long from, long to) {}

    private static final Comparator<Step> ORDER =
            Comparator.comparingLong(Step::from).thenComparingLong(Step::to);

    private Steps() {}

    /** The signed change made by each step that counts. */
    static List<Long> changes(FactSet told, FactSet approved) {
        Map<Step, Integer> sightings = count(approved.of(Kind.STEPPED));
        count(told.of(Kind.STEP_REFUSED)).forEach((step, times) -> sightings.merge(step, -times, Integer::sum));
        count(told.of(Kind.STEPPED)).forEach((step, times) -> sightings.merge(step, times, Math::max));
        sightings
                .entrySet()
                .removeIf(seen -> seen.getValue() <= 0
                        || seen.getKey().from() == seen.getKey().to());

        List<Long> changes = new ArrayList<>();
        Map<Long, Integer> arrivals = new HashMap<>(Map.of(0L, 1));
        Consumer<Step> take = step -> {
            sightings.merge(step, -1, Integer::sum);
            arrivals.merge(step.from(), -1, Integer::sum);
            arrivals.merge(step.to(), 1, Integer::sum);
            changes.add(step.to() - step.from());
        };
        List<Step> distinct = List.copyOf(sightings.keySet());
        distinct.forEach(take);
        for (int before = 0; before < changes.size(); ) {
            before = changes.size();
            for (Step step : distinct) {
                if (sightings.getOrDefault(step, 0) > 0 && arrivals.getOrDefault(step.from(), 0) > 0) {
                    take.accept(step);
                }
            }
        }
        return changes;
    }

    private static Map<Step, Integer> count(Stream<Fact> steps) {
        Map<Step, Integer> counts = new TreeMap<>(ORDER);
        steps.forEach(step -> counts.merge(new Step(step.position(), step.amountCents()), 1, Integer::sum));
        return counts;
    }
}
