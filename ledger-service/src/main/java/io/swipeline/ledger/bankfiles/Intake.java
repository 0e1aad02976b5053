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
import java.util.Optional;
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

    private record Booked(String key, long cents, boolean detailed, String fileId) {}

    private record Holder(AccountId id, String iban) {}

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
                        Holder.class,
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
            return;
        }
        Booked now =
                new Booked(entry.key() + (entry.credit() ? " in" : " out"), entry.cents(), entry.detailed(), fileId);
        Optional<Booked> before = tx.find(Booked.class, "SELECT * FROM bank_entries WHERE key = ?", now.key());
        if (before.isEmpty()) {
            tx.insert("bank_entries", List.of(now));
            entry.items().stream().filter(item -> item.cents() != 0).forEach(item -> place(placement, entry, item));
        } else if (before.get().cents() != now.cents()) {
            throw Element.refusal("The AcctSvcrRef %s is on an entry of %d cents, and on another of %d"
                    .formatted(entry.key(), before.get().cents(), now.cents()));
        } else {
            tally.countRepeats(entry.items().size());
            if (now.detailed() && !before.get().detailed()) {
                tx.save("bank_entries", "key", List.of(now));
                entry.items().forEach(item -> explain(placement, entry, item));
            }
        }
    }

    private void place(Placement placement, Report.Entry entry, Report.Item item) {
        if (!placement.place(entry, item)) {
            suspend(placement, entry.credit() ? item.cents() : -item.cents());
            tally.countUnmatched("Entry %s, a %s of %d cents, fits nothing of ours"
                    .formatted(entry.key(), entry.credit() ? "credit" : "debit", item.cents()));
        }
    }

    /** It first came bare, and went to suspense. Someone may have corrected an account for it since, so no balance moves. */
    private void explain(Placement placement, Report.Entry entry, Report.Item item) {
        if (!entry.credit() && !entry.reversal() && placement.settle(item)) {
            suspend(placement, item.cents());
        } else {
            tally.note("Entry %s first came without details, and went to suspense. %d cents of it are for %s"
                    .formatted(
                            entry.key(),
                            item.cents(),
                            Iban.parse(item.ownIban()).map(Iban::value).orElse("no IBAN")));
        }
    }

    private void suspend(Placement placement, long cents) {
        placement
                .till()
                .post(
                        LedgerAccounts.PROGRAM,
                        LedgerAccounts.Purpose.UNMATCHED,
                        fileId,
                        LedgerAccounts.BANK,
                        LedgerAccounts.BANK_SUSPENSE,
                        cents,
                        Money.EUR);
    }
}
