package io.swipeline.gateway.adapter;

import io.swipeline.platform.events.internal.Fact;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

public final class Suspicion {

    private Suspicion() {}

    /** The facts of a decline, with one more if the issuer made it because it suspected fraud. */
    public static List<Fact> added(List<Fact> facts, boolean suspected, LongSupplier askedCents) {
        return suspected
                ? Stream.concat(
                                facts.stream(),
                                Stream.of(Fact.of(Fact.Kind.SUSPECTED, "", Math.abs(askedCents.getAsLong()))))
                        .toList()
                : facts;
    }
}
