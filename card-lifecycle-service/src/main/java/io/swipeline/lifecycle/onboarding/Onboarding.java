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

    List<Missing> before(Milestone milestone) {
        return missing.stream()
                .filter(one -> one.neededFor().compareTo(milestone) <= 0)
                .map(one -> new Missing(one.code(), one.subjectId(), one.detail()))
                .toList();
    }

    boolean lacks(String code) {
        return missing.stream().anyMatch(one -> one.code().equals(code));
    }
}
