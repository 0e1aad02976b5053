package io.swipeline.credit.spending;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a transaction holds or has captured, split by when it was spent. An increment is a part of its own. */
public record Spent(List<Part> parts) {

    public static final Spent NOTHING = new Spent(List.of());

    public record Part(Instant at, long cents) {}

    public record Change(Instant at, long cents, int purchases) {}

    public long cents() {
        return parts.stream().mapToLong(Part::cents).sum();
    }

    /** Where a rise that nobody asked for belongs, such as a tip: with the purchase. */
    public Instant beganOr(Instant otherwise) {
        return parts.isEmpty() ? otherwise : parts.get(0).at();
    }

    /** A rise is spent at {@code risenAt}. A fall comes off the latest parts. */
    public Spent becoming(long totalCents, Instant risenAt) {
        if (totalCents == cents()) {
            return this;
        }
        NavigableMap<Instant, Long> byTime = new TreeMap<>();
        parts.forEach(part -> byTime.put(part.at(), part.cents()));
        byTime.merge(risenAt, Math.max(0, totalCents - cents()), Long::sum);

        List<Part> kept = new ArrayList<>();
        long left = totalCents;
        for (Map.Entry<Instant, Long> part : byTime.entrySet()) {
            long taken = Math.min(left, part.getValue());
            if (taken > 0) {
                kept.add(new Part(part.getKey(), taken));
            }
            left -= taken;
        }
        return new Spent(kept);
    }

    /** A transaction counts as one purchase, at the time of its first part. */
    public List<Change> since(Spent before) {
        return Stream.concat(before.parts.stream(), parts.stream())
                .map(Part::at)
                .distinct()
                .map(at -> new Change(at, centsAt(at) - before.centsAt(at), purchasesAt(at) - before.purchasesAt(at)))
                .filter(change -> change.cents() != 0 || change.purchases() != 0)
                .toList();
    }

    private long centsAt(Instant at) {
        return parts.stream()
                .filter(part -> part.at().equals(at))
                .mapToLong(Part::cents)
                .sum();
    }

    private int purchasesAt(Instant at) {
        return !parts.isEmpty() && parts.get(0).at().equals(at) ? 1 : 0;
    }
}
