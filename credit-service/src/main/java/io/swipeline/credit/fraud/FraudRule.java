package io.swipeline.credit.fraud;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.values.Origin;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Trips when a card's attempts in the last so many seconds, with the one in hand, come to over the {@code threshold}. */
public record FraudRule(
        String id, Measure measure, long threshold, int windowSeconds, Origin origin, Instant createdAt) {

    public enum Measure {
        ATTEMPTS,
        DECLINES,
        /** Of the attempts that were not declined. */
        AMOUNT_CENTS,
        COUNTRIES,
        MERCHANTS
    }

    boolean trips(Try latest, List<Try> earlier) {
        Instant start = latest.at().minusSeconds(windowSeconds);
        Stream<Try> tries =
                Stream.concat(earlier.stream().filter(one -> one.at().isAfter(start)), Stream.of(latest));
        return threshold
                < switch (measure) {
                    case ATTEMPTS -> tries.count();
                    case DECLINES -> tries.filter(Try::declined).count();
                    case AMOUNT_CENTS ->
                        tries.filter(one -> !one.declined())
                                .mapToLong(Try::cents)
                                .sum();
                    case COUNTRIES -> distinct(tries, Merchant::country);
                    case MERCHANTS -> distinct(tries, shop -> shop.id() == null ? shop.name() : shop.id());
                };
    }

    private static long distinct(Stream<Try> tries, Function<Merchant, @Nullable String> trait) {
        return tries.map(Try::merchant)
                .map(trait)
                .filter(Objects::nonNull)
                .distinct()
                .count();
    }
}
