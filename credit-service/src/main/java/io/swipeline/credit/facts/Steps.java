package io.swipeline.credit.facts;

import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.Fact.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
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

    private final List<Step> taken = new ArrayList<>();
    /** For each amount, how many more times the hold has reached it than left it. */
    private final Map<Long, Integer> standing = new HashMap<>(Map.of(0L, 1));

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

        Steps steps = new Steps();
        Map<Boolean, List<Step>> byStart =
                sightings.keySet().stream().collect(Collectors.partitioningBy(step -> step.from() != Fact.NEXT));
        List<Step> whole = byStart.getOrDefault(true, List.of());
        whole.forEach(steps::take);
        steps.repeat(whole, sightings);
        steps.reach(
                byStart.getOrDefault(false, List.of()).stream().map(Step::to).collect(Collectors.toSet()));
        return steps.taken.stream().map(step -> step.to() - step.from()).toList();
    }

    private void repeat(List<Step> steps, Map<Step, Integer> sightings) {
        for (int before = 0; before < taken.size(); ) {
            before = taken.size();
            for (Step step : steps) {
                if (sightings.getOrDefault(step, 0) > 1 && standing.getOrDefault(step.from(), 0) > 0) {
                    sightings.merge(step, -1, Integer::sum);
                    take(step);
                }
            }
        }
    }

    /** A notice may give only the new total. Unless a known step leads there, the nearest loose end did. */
    private void reach(Set<Long> totals) {
        Set<Long> left = new HashSet<>(totals);
        taken.forEach(step -> left.remove(step.to()));
        while (!left.isEmpty()) {
            Step nearest = standing.entrySet().stream()
                    .filter(end -> end.getValue() > 0)
                    .flatMap(end -> left.stream().map(total -> new Step(end.getKey(), total)))
                    .min(Comparator.comparingLong((Step step) -> Math.abs(step.to() - step.from()))
                            .thenComparing(ORDER))
                    .orElseThrow();
            left.remove(nearest.to());
            take(nearest);
        }
    }

    private void take(Step step) {
        standing.merge(step.from(), -1, Integer::sum);
        standing.merge(step.to(), 1, Integer::sum);
        taken.add(step);
    }

    private static Map<Step, Integer> count(Stream<Fact> steps) {
        Map<Step, Integer> counts = new TreeMap<>(ORDER);
        steps.forEach(step -> counts.merge(new Step(step.position(), step.amountCents()), 1, Integer::sum));
        return counts;
    }
}
