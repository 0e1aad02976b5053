package io.swipeline.ledger.applications;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a business is scored on, in euros. The last three are the program's own opinion. */
@Schema(name = "ScoringFigures")
public record Figures(
        @NotNull @Min(value = 1, message = Figures.ABOVE_ZERO) @Max(value = Figures.MAX, message = Figures.TOO_LARGE)
        Long desiredLimitCents,

        @NotNull @Min(value = 0, message = Figures.NEGATIVE) @Max(value = Figures.MAX, message = Figures.TOO_LARGE)
        Long annualTurnoverCents,

        @NotNull @Min(value = 1, message = Figures.ABOVE_ZERO) @Max(value = Figures.MAX, message = Figures.TOO_LARGE)
        Long totalAssetsCents,

        @NotNull
        @Min(value = -Figures.MAX, message = Figures.TOO_LARGE)
        @Max(value = Figures.MAX, message = Figures.TOO_LARGE)
        Long totalEquityCents,

        @Min(value = 0, message = Figures.NEGATIVE) @Max(value = Figures.MAX, message = Figures.TOO_LARGE) @Nullable
        Long otherCardLimitsCents,

        @Min(value = 0, message = Figures.NEGATIVE) @Nullable
        Long recommendedLimitCents,

        @Min(value = 0, message = Figures.NEGATIVE) @Max(value = 10_000, message = "must be at most 10000") @Nullable
        Integer defaultProbabilityBps,

        @Min(value = 0, message = Figures.NEGATIVE) @Nullable
        Integer partnerScore) {

    static final long MAX = 100_000_000_000_000L;
    static final String ABOVE_ZERO = "must be above 0";
    static final String NEGATIVE = "cannot be negative";
    static final String TOO_LARGE = "must be within " + MAX + " of 0";
}
