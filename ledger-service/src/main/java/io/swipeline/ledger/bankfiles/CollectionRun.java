package io.swipeline.ledger.bankfiles;

import static java.util.Objects.requireNonNull;

import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.accounts.BankSettings;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.billing.Bill;
import io.swipeline.ledger.billing.BillingSettings;
import io.swipeline.ledger.billing.DirectDebit;
import io.swipeline.ledger.calendar.BankClock;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Collects the bills that are due, a file at a time. The direct debits and their file commit together. */
@Singleton
class CollectionRun implements Errand {
    /** Their swipes wait meanwhile. */
    private static final int PER_FILE = 200;

    private final Database database;
    private final Tills tills;
    private final BankClock clock;
    private final BankSettings bankSettings;
    private final BillingSettings billing;

    CollectionRun(Database database, Tills tills, BankClock clock, BankSettings bankSettings, BillingSettings billing) {
        this.database = database;
        this.tills = tills;
        this.clock = clock;
        this.bankSettings = bankSettings;
        this.billing = billing;
    }

    @Override
    public String kind() {
        return DirectDebit.RUN;
    }

    @Override
    public Optional<Instant> run(String all) {
        Now now = database.call(clock::now);
        List<Bill> waiting = database.call(
                tx -> Bill.SHELF.where(tx, "collect_on IS NOT NULL ORDER BY collect_on LIMIT " + PER_FILE));
        List<Bill> due = waiting.stream()
                .filter(bill -> !requireNonNull(bill.collectOn()).isAfter(now.today()))
                .toList();
        if (due.isEmpty()) {
            return waiting.stream().findFirst().map(Bill::collectOn).map(now::real);
        }
        Bank bank = Bank.of(bankSettings);
        String creditorId = billing.creditorId().orElseThrow().strip();
        // As in SepaRun, the library is slow over its first file.
        Pain008.write("", bank, creditorId, List.of(), now);
        database.run(tx -> tills.run(tx, due.stream().map(Bill::accountId).toList(), till -> {
            String id = Id.next("bfl");
            List<DirectDebit> debits =
                    DirectDebit.submit(till, due.stream().map(Bill::id).toList(), id);
            if (!debits.isEmpty()) {
                BankFile.outgoing(id, BankFile.Type.PAIN_008, debits.size())
                        .store(tx, Pain008.write(id, bank, creditorId, debits, till.now()));
            }
        }));
        return Optional.of(Times.now());
    }
}
