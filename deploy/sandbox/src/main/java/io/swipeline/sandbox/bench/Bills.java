package io.swipeline.sandbox.bench;

import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Clock;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;

/** The bill run, on revolving accounts that are written straight into ledger-service's database. */
public record Bills(Parts parts) {
    private static final int ACCOUNTS = 10_000;
    private static final int PURCHASES = 20;
    private static final String LEDGER = Service.LEDGER_SERVICE.database();

    /** Their ids begin with {@code acct_00}. Each has spent 200 euros in the month that the clock is in. */
    public void seed(int accounts) throws SQLException {
        LocalDate today = today();
        parts.postgres().query(LEDGER, """
            CREATE TEMPORARY TABLE made AS SELECT lpad(n::text, 8, '0') AS n FROM generate_series(1, %1$d) n;
            INSERT INTO accounts SELECT 'acct_' || n, 'cus_' || n, 'biz_' || n, 'credit', 'EUR', 'Bench', NULL, 'active', false, false, 100000,
                json_build_object('balance_cents', -1000 * %2$d, 'reserved_cents', 0, 'bookings', %2$d), 1, '%5$s', NULL FROM made;
            INSERT INTO entries (id, type, account_id, transaction_id, posted_at) SELECT 'ent_0b' || n, 'card_transaction', 'acct_' || n, 'txn_' || n, now() FROM made;
            INSERT INTO postings SELECT 'ent_0b' || n, 0, 'card_transaction', 'acct_' || n || ':cash', 'issuer:clearing', 1000 * %2$d, 'EUR' FROM made;
            INSERT INTO bookings SELECT 'bkg_0b' || n || '_' || k, 'acct_' || n, k, 'card_transaction', -1000, 'EUR', -1000 * k, 'txn_' || n, 'Shop', NULL, NULL, 'ent_0b' || n, '%5$s'
                FROM made, generate_series(1, %2$d) k;
            INSERT INTO facilities SELECT 'cap_' || n, 'acct_' || n, 1490, option, option, '%3$s', '%4$s', 0, NULL,
                json_build_object('name', 'Bench', 'iban', '%6$s', 'mandate_number', rpad(n, 35, 'X'), 'mandate_signed_on', '%3$s'), NULL
                FROM made, json_build_object('type', 'partial', 'minimum_percent', 10) AS option;
            INSERT INTO errands (kind, subject, due_at) VALUES ('bill-run', 'all', now()) ON CONFLICT DO NOTHING;
            DROP TABLE made""".formatted(
                        accounts,
                        PURCHASES,
                        today,
                        today.with(TemporalAdjusters.lastDayOfMonth()),
                        parts.clock().now(),
                        Bank.STRANGER.iban()));
    }

    public void endMonth() {
        parts.clock()
                .advanceTo(today().with(TemporalAdjusters.firstDayOfNextMonth())
                        .atStartOfDay(Clock.ZONE)
                        .toInstant());
    }

    /** Of the accounts that were seeded. */
    public long made() throws SQLException {
        return Long.parseLong(parts.postgres()
                .query(LEDGER, "SELECT count(*) FROM bills WHERE account_id ^@ 'acct_00'")
                .get(0)
                .get(0));
    }

    /** The second month has interest to book, and the first month's direct debits to write meanwhile. */
    List<String> measure() throws SQLException {
        seed(ACCOUNTS);
        History.comeToRest(parts, LEDGER);
        List<String> lines = new ArrayList<>();
        for (int month = 1; month <= 2; month++) {
            long expected = (long) month * ACCOUNTS;
            Instant began = Instant.now();
            endMonth();
            while (made() < expected) {
                if (Instant.now().isAfter(began.plusSeconds(600))) {
                    throw new SandboxException("The bill run did not end in ten minutes");
                }
                Waiting.sleep(Duration.ofMillis(250));
            }
            lines.add("Month %d's bill run took %.1f s for %,d accounts"
                    .formatted(month, Duration.between(began, Instant.now()).toMillis() / 1000.0, ACCOUNTS));
        }
        return lines;
    }

    private LocalDate today() {
        return LocalDate.ofInstant(parts.clock().now(), Clock.ZONE);
    }
}
