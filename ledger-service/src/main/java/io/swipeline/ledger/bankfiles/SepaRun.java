package io.swipeline.ledger.bankfiles;

import static java.util.Objects.requireNonNull;

import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.accounts.BankSettings;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.calendar.BankClock;
import io.swipeline.ledger.calendar.BankingDays;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.ledger.transfers.Transfer;
import io.swipeline.ledger.transfers.Transfers;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Gauges;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Executes what is due, a file at a time. The bookings and their file commit together, so no transfer is in two files or in none. */
@Singleton
class SepaRun implements Errand {
    private static final int PER_FILE = 1_000;

    private final Database database;
    private final Tills tills;
    private final BankClock clock;
    private final BankSettings settings;

    SepaRun(Database database, Tills tills, BankClock clock, BankSettings settings, Gauges gauges) {
        this.database = database;
        this.tills = tills;
        this.clock = clock;
        this.settings = settings;
        gauges.register(
                "swipeline.bank.oldest.unsent.seconds",
                "SELECT extract(epoch FROM now() - min(created_at)) FROM bank_files WHERE type IN ('pain.001', 'pain.008') AND handed_over_at IS NULL");
    }

    @Override
    public String kind() {
        return Transfers.RUN;
    }

    @Override
    public Optional<Instant> run(String all) {
        Now now = database.call(clock::now);
        List<Transfer> waiting = database.call(
                tx -> Transfers.SHELF.where(tx, "status = 'accepted' ORDER BY run_at, id LIMIT " + PER_FILE));
        List<Transfer> due = waiting.stream()
                .filter(transfer -> !requireNonNull(transfer.runAt()).isAfter(now.instant()))
                .toList();
        if (due.isEmpty() || !BankingDays.isInRunHour(now.instant(), now.zone())) {
            return waiting.stream().findAny().map(any -> now.real(BankingDays.runAfter(now.instant(), now.zone())));
        }
        Bank bank = Bank.of(settings);
        // The library takes seconds over its first file, which is longer than a transaction may stand idle.
        Pain001.write("", bank, due.subList(0, 1), transfer -> "", now);
        database.run(
                tx -> tills.run(tx, due.stream().map(Transfer::accountId).toList(), till -> execute(till, bank, due)));
        return Optional.of(Times.now());
    }

    private static void execute(Till till, Bank bank, List<Transfer> due) {
        String id = Id.next("bfl");
        List<Transfer> still = Transfers.SHELF.where(
                till.tx(),
                "id = ANY (?) AND status = 'accepted' ORDER BY id FOR UPDATE",
                due.stream().map(Transfer::id).toList());
        List<Transfer> going = Transfers.execute(till, still, id);
        if (!going.isEmpty()) {
            String xml = Pain001.write(
                    id,
                    bank,
                    going,
                    transfer -> transfer.kind() == Transfer.Kind.RETURN
                            ? bank.name()
                            : till.account(transfer.accountId()).holderName(),
                    till.now());
            BankFile.outgoing(id, BankFile.Type.PAIN_001, going.size()).store(till.tx(), xml);
        }
    }
}
