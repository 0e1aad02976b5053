package io.swipeline.sandbox.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Finds the highest rate that is sustained, and what happens beyond it. */
record Capacity(Meter meter) {

    private static final List<Integer> RATES = List.of(50, 200, 350, 500, 650, 800, 1_000, 1_400, 2_000);
    private static final List<Integer> BASELINE_RATES = List.of(50, 70, 80, 100, 150, 200);
    private static final Duration STEP = Duration.ofSeconds(10);
    private static final Duration SUSTAINED = Duration.ofSeconds(60);
    private static final Duration OVERLOAD = Duration.ofSeconds(20);
    private static final Duration RECOVERY = Duration.ofSeconds(5);

    /** {@code sustained} is zero if no rate was. */
    record Curve(List<Sample> steps, int sustained) {}

    private interface Run {
        Sample at(String stage, int rate, Duration length);
    }

    Curve ofSwipeline(List<Card> cards) {
        meter.touch(cards, RATES.get(1));
        return climb(RATES, (stage, rate, length) -> meter.measure("draw-first, " + stage, cards, rate, length));
    }

    Curve ofBaseline(Baseline baseline) {
        meter.baseline("baseline, warm-up", baseline, BASELINE_RATES.get(0), STEP);
        return climb(
                BASELINE_RATES, (stage, rate, length) -> meter.baseline("baseline, " + stage, baseline, rate, length));
    }

    /** The load goes straight from twice the sustained rate back to an everyday one. */
    String overload(List<Card> cards, int sustained) {
        int normal = Math.min(sustained, RATES.get(1));
        Sample over = meter.load("twice the sustained rate", cards, sustained * 2, OVERLOAD);
        meter.load("the 5 s after it", cards, normal, RECOVERY);
        meter.measure("from then on", cards, normal, STEP);
        return "At %d a second, %d a second were approved, and the slowest answer of any kind took %.0f ms"
                .formatted(
                        over.rate(),
                        (over.micros().getTotalCount() - over.misses()) / OVERLOAD.toSeconds(),
                        over.millis(100));
    }

    /**
     * Climbs in short steps until one fails twice, since a single stall can spoil one. Each rate's long trial comes
     * before any higher rate, because an overload can leave returns to make.
     */
    private static Curve climb(List<Integer> rates, Run run) {
        List<Sample> steps = new ArrayList<>();
        int sustained = 0;
        boolean holding = true;
        for (int rate : rates) {
            Sample first = run.at("step", rate, STEP);
            Sample step = first.isSustained() ? first : run.at("step again", rate, STEP);
            steps.add(step);
            if (!step.isSustained()) {
                break;
            }
            holding = holding && run.at("sustained", rate, SUSTAINED).isSustained();
            sustained = holding ? rate : sustained;
        }
        return new Curve(steps, sustained);
    }
}
