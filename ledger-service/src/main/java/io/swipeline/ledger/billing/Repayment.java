package io.swipeline.ledger.billing;

import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A charge card is repaid in {@code full}. Of a {@code partial} one, which revolves, the higher of the two minimums is due. */
public record Repayment(
        @NotNull Type type,
        @Nullable Long minimumCents,

        @Min(value = 1, message = Repayment.RANGE) @Max(value = 100, message = Repayment.RANGE) @Nullable
        Integer minimumPercent) {
    static final String RANGE = "must be from 1 to 100";
    static final Repayment FULL = new Repayment(Type.FULL, null, null);

    public enum Type {
        FULL,
        PARTIAL
    }

    public Repayment checked() {
        if ((type == Type.FULL) != (minimumCents == null && minimumPercent == null)) {
            throw Problem.invalidField(
                            "repayment.minimumCents",
                            "or minimumPercent is required for the type partial, and only for that")
                    .exception();
        }
        Optional.ofNullable(minimumCents).ifPresent(cents -> Params.cents("repayment.minimumCents", cents));
        return this;
    }

    /** What was due before and is unpaid comes on top, and the interest is always covered, so that the debt never grows by itself. */
    long due(long debtCents, long arrearsCents, long interestCents) {
        long share = minimumPercent == null
                ? 0
                : -Math.floorDiv(-Math.max(0, debtCents - arrearsCents) * minimumPercent, 100);
        return type == Type.FULL
                ? debtCents
                : Math.min(
                        debtCents,
                        arrearsCents
                                + Math.max(interestCents, Math.max(share, minimumCents == null ? 0 : minimumCents)));
    }
}
