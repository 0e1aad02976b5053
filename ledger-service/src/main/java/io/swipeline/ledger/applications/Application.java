package io.swipeline.ledger.applications;

import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.billing.Facility;
import io.swipeline.ledger.billing.Repayment;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.events.CreditApplicationChanged;
import io.swipeline.platform.events.CreditApplicationChanged.Status;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Once it has an account, that account's lock guards it, and its {@code repayment} is only the first. */
public record Application(
        String id,
        BusinessId businessId,
        Status status,
        Repayment repayment,
        Figures figures,
        List<Score.Reason> reasons,
        long approvedCents,
        int interestBps,
        long limitCents,
        @Nullable AccountId accountId,
        long version,
        Instant createdAt) {

    private record Reasons(List<Score.Reason> reasons) {}

    public static Application get(Tx tx, String id) {
        return tx.find(
                        Application.class,
                        "SELECT * FROM credit_applications WHERE id = ?",
                        Params.id("id", id, Facility.SHELF.prefix()))
                .orElseThrow(Problem.notFound("application")::exception);
    }

    /** Its account has been closed. */
    public static void terminate(Till till, AccountId account) {
        get(
                        till.tx(),
                        Facility.SHELF
                                .update(
                                        till.tx(),
                                        Facility.of(till.tx(), account).id(),
                                        "cycle_end = NULL")
                                .id())
                .change(till.tx(), "status = 'terminated', limit_cents = 0");
        till.update(account, "overdraft_cents = 0");
    }

    /** A business has one at most. */
    static Optional<Application> live(Tx tx, BusinessId business) {
        return tx.find(
                Application.class,
                "SELECT * FROM credit_applications WHERE business_id = ? AND status IN ('pre_approved', 'finalized')",
                business);
    }

    /** Throws a 409 unless it is finalized. */
    public AccountId account() {
        if (status == Status.PRE_APPROVED) {
            Problem.checkNothingMissing(
                    "This", List.of(new Missing("finalization", id, "The application is not finalized")));
        }
        return Optional.ofNullable(accountId)
                .filter(any -> status == Status.FINALIZED)
                .orElseThrow(Problem.wrongStatus("application", status, "it has no account")::exception);
    }

    /** For a verdict against its business, before it has an account. */
    Application decline(Tx tx) {
        Score.Reason reason = new Score.Reason(
                Score.Rule.CHECKS, false, "The business was refused in its onboarding, which says why");
        return change(
                tx,
                "status = 'declined', approved_cents = 0, reasons = ?::jsonb -> 'reasons'",
                new Reasons(Stream.concat(reasons.stream(), Stream.of(reason)).toList()));
    }

    /** Publishes it as it then is. {@code assignments} is SQL, with a {@code ?} for each value. */
    Application change(Tx tx, String assignments, Object... values) {
        return tx.revise(Application.class, "credit_applications", id, assignments, values)
                .published(tx);
    }

    Application published(Tx tx) {
        tx.publish(new CreditApplicationChanged(id, businessId, status, approvedCents, limitCents, accountId, version));
        return this;
    }
}
