package io.swipeline.ledger.applications;

import io.swipeline.ledger.billing.Facility;
import io.swipeline.ledger.billing.Mandate;
import io.swipeline.ledger.billing.Repayment;
import io.swipeline.platform.events.CreditApplicationChanged;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An application. It has the fields from {@code accountId} on once it is finalized.
 *
 * @param upcomingRepayment holds from the next cycle
 * @param dunningSince set while a bill is overdue
 */
public record CreditApplicationView(
        String id,
        BusinessId businessId,
        CreditApplicationChanged.Status status,
        Figures figures,
        List<Score.Reason> reasons,
        long approvedCents,
        int interestBps,
        long limitCents,
        Repayment repayment,
        @Nullable AccountId accountId,
        @Nullable Repayment upcomingRepayment,
        @Nullable LocalDate cycleStartDate,
        @Nullable LocalDate cycleEndDate,
        @Nullable Mandate referenceAccount,
        @Nullable Instant dunningSince,
        Instant createdAt) {

    static CreditApplicationView of(Tx tx, Application application) {
        Optional<Facility> facility =
                Facility.SHELF.where(tx, "id = ?", application.id()).stream().findAny();
        return new CreditApplicationView(
                application.id(),
                application.businessId(),
                application.status(),
                application.figures(),
                application.reasons(),
                application.approvedCents(),
                application.interestBps(),
                application.limitCents(),
                facility.map(Facility::repayment).orElse(application.repayment()),
                application.accountId(),
                facility.map(Facility::upcoming).orElse(null),
                facility.map(Facility::cycleStart).orElse(null),
                facility.map(Facility::cycleEnd).orElse(null),
                facility.map(Facility::mandate).orElse(null),
                facility.map(Facility::dunningSince).orElse(null),
                application.createdAt());
    }
}
