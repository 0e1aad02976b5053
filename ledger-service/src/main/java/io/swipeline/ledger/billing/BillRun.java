package io.swipeline.ledger.billing;

import static java.util.Objects.requireNonNull;

import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.calendar.BankClock;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Bills the cycles that have ended, oldest first, some at a time. An account that is being closed gets final bills instead. */
@Singleton
class BillRun implements Errand {
    static final String KIND = "bill-run";
    /** Their swipes wait meanwhile. */
    private static final int AT_A_TIME = 100;

    private static final String ACTIVE = "(SELECT status FROM accounts WHERE id = account_id) = 'active'";

    private final Database database;
    private final Tills tills;
    private final BankClock clock;
    private final Billing billing;

    BillRun(Database database, Tills tills, BankClock clock, Billing billing) {
        this.database = database;
        this.tills = tills;
        this.clock = clock;
        this.billing = billing;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String all) {
        return database.call(tx -> {
            Now now = clock.now(tx);
            List<Facility> due = Facility.SHELF.where(
                    tx, "cycle_end < ? AND " + ACTIVE + " ORDER BY cycle_end LIMIT " + AT_A_TIME, now.today());
            if (due.isEmpty()) {
                return Optional.of(now.real(now.today().plusDays(1)));
            }
            LocalDate end = requireNonNull(due.get(0).cycleEnd());
            tills.run(
                    tx,
                    due.stream().map(Facility::accountId).toList(),
                    till -> billing.issue(
                            till,
                            Facility.SHELF.where(
                                    tx,
                                    "id = ANY (?) AND cycle_end = ? AND " + ACTIVE,
                                    due.stream().map(Facility::id).toList(),
                                    end),
                            end,
                            Bill.Kind.MONTHLY));
            return Optional.of(Times.now());
        });
    }
}
