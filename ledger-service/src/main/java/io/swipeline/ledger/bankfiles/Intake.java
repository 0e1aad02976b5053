package io.swipeline.ledger.bankfiles;

import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.billing.DirectDebit;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.payins.PayIns;
import io.swipeline.ledger.transfers.Transfers;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Money;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Takes in one report, all of it or none. An entry is booked once by the bank's reference, in whichever files it comes. */
final class Intake {

    private final Tx tx;
    private final Report report;
    private final Bank bank;
    private final PayIns payIns;
    private final String fileId = Id.next("bfl");
    private final Map<String, AccountId> accounts = new HashMap<>();
    private final Tally tally = new Tally();

    Intake(Tx tx, Report report, Bank bank, PayIns payIns) {
        this.tx = tx;
        this.report = report;
        this.bank = bank;
        this.payIns = payIns;
    }

    BankFile run(Tills tills) {
        List<Report.Item> all = report.entries().stream()
                .flatMap(entry -> entry.items().stream())
                .toList();
        tx.list(
                        Placement.Holder.class,
                        "SELECT id, iban FROM accounts WHERE iban = ANY (?)",
                        all.stream()
                                .flatMap(item -> Iban.parse(item.ownIban()).stream())
                                .map(Iban::value)
                                .toList())
                .forEach(holder -> accounts.put(holder.iban(), holder.id()));
        String ours = "id = ANY (?) OR bank_file_id = ANY (?)";
        List<String> ids = all.stream().map(Report.Item::transferId).toList();
        List<String> files = report.rejections().stream()
                .map(Report.Rejection::fileId)
                .distinct()
                .toList();
        Stream<Owned> named = Stream.concat(
                Transfers.SHELF.where(tx, ours, ids, files).stream(),
                DirectDebit.SHELF.where(tx, ours, ids, files).stream());
        tills.run(
                tx,
                Stream.concat(accounts.values().stream(), named.map(Owned::accountId))
                        .toList(),
                till -> {
                    report.rejections().forEach(new Rejections(till, tally)::reject);
                    Placement placement = new Placement(till, fileId, accounts, bank, payIns);
                    report.entries().forEach(entry -> book(placement, entry));
                });
        return tally.of(fileId, report);
    }

    private void book(Placement placement, Report.Entry entry) {
        tally.count(entry.items().size());
        if (entry.items().isEmpty()) {
            tally.note("Entry " + entry.key() + " is collective, and is booked only from a file that has its details");
        } else if (tx.execute(
                        "INSERT INTO bank_entries VALUES (?, ?) ON CONFLICT DO NOTHING",
                        entry.key() + (entry.credit() ? " in" : " out"),
                        fileId)
                == 0) {
            tally.countRepeats(entry.items().size());
        } else {
            for (Report.Item item : entry.items()) {
                if (item.cents() != 0 && !placement.place(entry, item)) {
                    placement
                            .till()
                            .post(
                                    LedgerAccounts.PROGRAM,
                                    LedgerAccounts.Purpose.UNMATCHED,
                                    fileId,
                                    LedgerAccounts.BANK,
                                    LedgerAccounts.BANK_SUSPENSE,
                                    entry.credit() ? item.cents() : -item.cents(),
                                    Money.EUR);
                    tally.countUnmatched("Entry %s, a %s of %d cents, fits nothing of ours"
                            .formatted(entry.key(), entry.credit() ? "credit" : "debit", item.cents()));
                }
            }
        }
    }
}
