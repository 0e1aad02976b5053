package io.swipeline.sandbox.bench;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Latency against rate, as an SVG. */
final class Plot {
    private static final int LEFT = 60;
    private static final int TOP = 40;
    private static final int WIDTH = 620;
    private static final int HEIGHT = 280;
    private static final int MAX_MS = 2_000;

    private final StringBuilder svg = new StringBuilder();
    private final int maxRate;

    private Plot(int maxRate) {
        this.maxRate = maxRate;
    }

    static String of(List<Sample> swipeline, List<Sample> baseline) {
        int highest = Stream.concat(swipeline.stream(), baseline.stream())
                .mapToInt(Sample::rate)
                .max()
                .orElse(1);
        Plot plot = new Plot((highest + 99) / 100 * 100);
        plot.axes();
        plot.series("Swipeline, draw-first", "#0b6bcb", 0, swipeline);
        plot.series("Baseline", "#c2410c", 1, baseline);
        return """
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 370" font-family="sans-serif" font-size="12" role="img">
                <title>Latency against rate</title>
                <rect width="720" height="370" fill="white"/>
                %s</svg>
                """.formatted(plot.svg);
    }

    private void axes() {
        for (int ms = 0; ms <= MAX_MS; ms += 400) {
            svg.append("<path d=\"M%d %d h%d\" stroke=\"#ddd\"/>%n".formatted(LEFT, y(ms), WIDTH));
            text(LEFT - 6, y(ms) + 4, "end", "#333", ms + " ms");
        }
        for (int rate = 0; rate <= maxRate; rate += maxRate > 1_200 ? 200 : 100) {
            text(x(rate), TOP + HEIGHT + 18, "middle", "#333", String.valueOf(rate));
        }
        text(
                LEFT + WIDTH / 2,
                TOP + HEIGHT + 40,
                "middle",
                "#333",
                "swipes a second. Solid: p99. Dashed: p50. Hollow: some missed.");
    }

    private void series(String name, String colour, int place, List<Sample> samples) {
        for (int percentile : List.of(50, 99)) {
            String points = samples.stream()
                    .map(one -> x(one.rate()) + "," + y(one.millis(percentile)))
                    .collect(Collectors.joining(" "));
            svg.append("<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"%s/>%n"
                    .formatted(points, colour, percentile == 50 ? " stroke-dasharray=\"5 4\"" : ""));
        }
        samples.forEach(one -> svg.append("<circle cx=\"%d\" cy=\"%d\" r=\"4\" stroke=\"%s\" fill=\"%s\"/>%n"
                .formatted(x(one.rate()), y(one.millis(99)), colour, one.misses() == 0 ? colour : "white")));
        text(LEFT + place * 180, TOP - 16, "start", colour, name);
    }

    private void text(int x, int y, String anchor, String colour, String text) {
        svg.append("<text x=\"%d\" y=\"%d\" text-anchor=\"%s\" fill=\"%s\">%s</text>%n"
                .formatted(x, y, anchor, colour, text));
    }

    private int x(int rate) {
        return LEFT + rate * WIDTH / maxRate;
    }

    private static int y(double millis) {
        return TOP + HEIGHT - (int) (Math.min(millis, MAX_MS) * HEIGHT / MAX_MS);
    }
}
