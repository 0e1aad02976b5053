package io.swipeline.lifecycle.onboarding;

import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.values.BusinessId;
import java.util.List;

/** All that a business still lacks, in the order of the steps that need it. */
public record Onboarding(BusinessId businessId, List<Requirement> missing) {

    public enum Milestone {
        /** Starting its identification, and all that follows. */
        IDENTIFICATION,
        /** Finalizing an application for credit. */
        FINALIZATION,
        REFERENCE_ACCOUNT,
        /** Spending, from 90 days after its account was opened. */
        SPENDING
    }

    /** One that is {@code refused} is a verdict, which nothing that the app sends can mend. */
    public record Requirement(String code, String subjectId, String detail, Milestone neededFor, boolean refused) {}

    /** For a topic, so it does not say what was found against anyone. */
    List<Missing> beforeFinalization() {
        return missing.stream()
                .filter(one -> one.neededFor().compareTo(Milestone.FINALIZATION) <= 0)
                .map(one -> one.code().matches("fatca_.*|due_diligence")
                        ? new Missing(
                                "checks",
                                businessId.value(),
                                "A check is not green; the business's onboarding says which")
                        : new Missing(one.code(), one.subjectId(), one.detail()))
                .distinct()
                .toList();
    }

    boolean lacks(String code) {
        return missing.stream().anyMatch(one -> one.code().equals(code));
    }
}
