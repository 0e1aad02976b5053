package io.swipeline.sandbox.chaos;

import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Money;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.processes.Parallel;
import io.swipeline.sandbox.runtime.Parts;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cardholders of a run.
 *
 * @param wealthy have collateral enough for whatever the run brings
 * @param tight each have {@link #TIGHT_COLLATERAL_CENTS}, and are swiped far past it, one after the other
 * @param reckless have cash accounts, and any kind of purchase
 * @param careful have cash accounts, and only purchases that we have approved
 */
record Crowd(List<Cardholder> wealthy, List<Cardholder> tight, List<Cardholder> reckless, List<Cardholder> careful) {
    static final long TIGHT_COLLATERAL_CENTS = 100_000;

    private static final long WEALTHY_COLLATERAL_CENTS = 1_000_000_000;
    private static final int WEALTHY = 20;

    static Crowd gather(Parts parts, int tight) {
        return new Crowd(
                create(parts, WEALTHY, WEALTHY_COLLATERAL_CENTS),
                create(parts, tight, TIGHT_COLLATERAL_CENTS),
                open(parts, "stripe", "lithic"),
                open(parts, "basic", "marqeta"));
    }

    List<Cardholder> savers() {
        return Stream.concat(reckless.stream(), careful.stream()).toList();
    }

    private static List<Cardholder> open(Parts parts, String... issuers) {
        return Stream.of(issuers)
                .map(issuer -> parts.savers().create(issuer, Money.EUR, "Chaos Saver"))
                .toList();
    }

    /** Those with credit lines. */
    List<Cardholder> all() {
        return Stream.concat(wealthy.stream(), tight.stream()).toList();
    }

    private static List<Cardholder> create(Parts parts, int count, long collateralCents) {
        List<String> issuers = Issuer.names();
        return Parallel.map(
                6,
                IntStream.range(0, count).boxed().toList(),
                n -> parts.cardholders()
                        .create(
                                issuers.get(n % issuers.size()),
                                collateralCents,
                                n % 4 == 3 ? FundingMode.RESERVE_FIRST : FundingMode.DRAW_FIRST));
    }
}
