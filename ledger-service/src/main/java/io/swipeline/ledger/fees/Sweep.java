package io.swipeline.ledger.fees;

import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;

/** Once a month has ended, moves what its fees came to, less its refunds, to the billing account. */
@Singleton
class Sweep implements Errand {
    private static final String KIND = "fee-sweep";

    private final Database database;
    private final Tills tills;

    private record Unswept(String currency, long cents) {}

    Sweep(Database database, Tills tills) {
        this.database = database;
        this.tills = tills;
    }

    /** {@code cents} is negative for a refund. */
    static void count(Till till, String currency, long cents) {
        YearMonth month = YearMonth.from(till.now().today());
        till.tx()
                .run(
                        "INSERT INTO unswept_fees VALUES (?, ?, ?) ON CONFLICT (month, currency) DO UPDATE SET cents = unswept_fees.cents + excluded.cents",
                        month,
                        currency,
                        cents);
        Errands.schedule(
                till.tx(), KIND, month, till.now().real(month.plusMonths(1).atDay(1)));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String month) {
        LocalDate due = YearMonth.parse(month).plusMonths(1).atDay(1);
        return database.call(tx -> tills.in(tx, List.of(), till -> {
            if (due.isAfter(till.now().today())) {
                return Optional.of(till.now().real(due));
            }
            for (Unswept one : tx.list(Unswept.class, "DELETE FROM unswept_fees WHERE month = ? RETURNING *", month)) {
                till.post(
                        LedgerAccounts.PROGRAM,
                        LedgerAccounts.Purpose.FEE_SWEEP,
                        "swp_" + month.replace('-', '_'),
                        LedgerAccounts.FEE_SETTLEMENT,
                        LedgerAccounts.BILLING,
                        one.cents(),
                        one.currency());
            }
            return DONE;
        }));
    }
}
