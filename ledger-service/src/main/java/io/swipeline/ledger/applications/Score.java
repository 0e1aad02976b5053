package io.swipeline.ledger.applications;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.values.Money;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A business passes if it meets every rule, and gets the lowest of its caps. {@code approvedCents} is zero if it does not. */
record Score(long approvedCents, List<Reason> reasons) {
    private static final int WHOLE = 10_000;

    /** Every rule that was applied, met or not. */
    @Schema(name = "ScoringReason")
    public record Reason(Rule rule, boolean met, String detail) {}

    public enum Rule {
        AGE,
        EQUITY,
        DEFAULT_PROBABILITY,
        PARTNER_SCORE,
        LIMIT,
        /** Identification, due diligence and FATCA. */
        CHECKS
    }

    private record Cap(String name, long cents) {}

    static Score of(Figures figures, LocalDate foundedOn, LocalDate today, ScoringSettings policy) {
        List<Reason> reasons = new ArrayList<>();
        reasons.add(atLeast(
                Rule.AGE, "Its age in months", ChronoUnit.MONTHS.between(foundedOn, today), policy.minAgeMonths()));
        reasons.add(atLeast(
                Rule.EQUITY,
                "Its equity, in basis points of its assets,",
                Math.floorDiv(figures.totalEquityCents() * WHOLE, figures.totalAssetsCents()),
                policy.minEquityBps()));
        Optional.ofNullable(figures.defaultProbabilityBps())
                .ifPresent(bps -> reasons.add(new Reason(
                        Rule.DEFAULT_PROBABILITY,
                        bps <= policy.maxDefaultProbabilityBps(),
                        "Its probability of default in basis points is %d, and must be at most %d"
                                .formatted(bps, policy.maxDefaultProbabilityBps()))));
        Optional.ofNullable(figures.partnerScore())
                .ifPresent(score ->
                        reasons.add(atLeast(Rule.PARTNER_SCORE, "Your score of it", score, policy.minPartnerScore())));
        Cap lowest = Collections.min(
                List.of(
                        new Cap("what it asked for", figures.desiredLimitCents()),
                        new Cap(
                                "its turnover and its other cards",
                                figures.annualTurnoverCents() * policy.turnoverBps() / WHOLE
                                        - requireNonNullElse(figures.otherCardLimitsCents(), 0L)),
                        new Cap("its equity", figures.totalEquityCents() * policy.equityBps() / WHOLE),
                        new Cap(
                                "your recommendation",
                                requireNonNullElse(figures.recommendedLimitCents(), Long.MAX_VALUE)),
                        new Cap("the program's highest", Math.min(Money.MAX_CENTS, policy.maxLimitCents()))),
                Comparator.comparingLong(Cap::cents));
        reasons.add(atLeast(
                Rule.LIMIT,
                "Its limit in cents, set by " + lowest.name() + ",",
                Math.max(0, lowest.cents()),
                Math.max(1, policy.minLimitCents())));
        return new Score(reasons.stream().allMatch(Reason::met) ? lowest.cents() : 0, reasons);
    }

    private static Reason atLeast(Rule rule, String what, long value, long least) {
        return new Reason(rule, value >= least, "%s is %d, and must be at least %d".formatted(what, value, least));
    }
}
