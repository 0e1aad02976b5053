package io.swipeline.ledger.bankfiles;

import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.billing.DirectDebit;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.payins.PayIns;
import io.swipeline.ledger.seizures.Seizure;
import io.swipeline.ledger.transfers.Transfer;
import io.swipeline.ledger.transfers.Transfers;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.TransferChanged;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes in one report, all of it or none. An entry is booked once by the bank's reference, in whichever files it comes. */
final class Intake {
    private static final int MAX_NOTES = 100;

    private final Tx tx;
    private final Report report;
    private final Bank bank;
    private final PayIns payIns;
    private final String fileId = Id.next("bfl");
    private final Map<String, AccountId> accounts = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private int items;
    private int repeated;
    private int unmatched;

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
                    report.rejections().forEach(rejection -> reject(till, rejection));
                    report.entries().forEach(entry -> book(till, entry));
                });
        return new BankFile(
                fileId, report.type(), report.messageId(), items, repeated, unmatched, notes, null, Times.now());
    }

    private void reject(Till till, Report.Rejection rejection) {
        List<Transfer> transfers = rejection.among(tx, Transfers.SHELF);
        List<DirectDebit> debits = rejection.among(tx, DirectDebit.SHELF);
        items += Math.max(1, transfers.size() + debits.size());
        if (transfers.isEmpty() && debits.isEmpty()) {
            note("A rejection names no payment of ours in " + Wire.id(rejection.fileId()));
        }
        transfers.stream()
                .filter(one -> applies(rejection, one, one.status() == TransferChanged.Status.EXECUTED, one.settled()))
                .forEach(one -> bringBack(till, one, TransferChanged.Status.REJECTED, rejection.reason()));
        debits.stream()
                .filter(one -> applies(rejection, one, one.reason() == null, one.settled()))
                .forEach(one -> one.reject(till, rejection.reason()));
    }

    private boolean applies(Report.Rejection rejection, Owned payment, boolean stands, boolean settled) {
        if (!stands) {
            repeated++;
            return false;
        } else if (settled || rejection.isOfDuplicateFile()) {
            // The first of two copies of a file was paid, and what the bank undoes after booking it comes as an entry.
            note("The rejection of " + payment.id()
                    + " was left aside: the bank has booked it, or calls its file a duplicate");
            return false;
        }
        return true;
    }

    private void book(Till till, Report.Entry entry) {
        items += entry.items().size();
        if (entry.items().isEmpty()) {
            notes.add("Entry " + entry.key() + " is collective, and is booked only from a file that has its details");
        } else if (tx.execute(
                        "INSERT INTO bank_entries VALUES (?, ?) ON CONFLICT DO NOTHING",
                        entry.key() + (entry.credit() ? " in" : " out"),
                        fileId)
                == 0) {
            repeated += entry.items().size();
        } else {
            for (Report.Item item : entry.items()) {
                if (item.cents() > 0 && !place(till, entry, item)) {
                    till.post(
                            LedgerAccounts.PROGRAM,
                            LedgerAccounts.Purpose.UNMATCHED,
                            fileId,
                            LedgerAccounts.BANK,
                            LedgerAccounts.BANK_SUSPENSE,
                            entry.credit() ? item.cents() : -item.cents(),
                            Money.EUR);
                    note("Entry %s, a %s of %d cents, fits nothing of ours"
                            .formatted(entry.key(), entry.credit() ? "credit" : "debit", item.cents()));
                }
            }
        }
    }

    /** Returns whether it knew what to do with it. */
    private boolean place(Till till, Report.Entry entry, Report.Item item) {
        Optional<DirectDebit> ours = item.transferId().startsWith(DirectDebit.SHELF.prefix())
                        && !(entry.credit() && accounts.containsKey(item.ownIban()))
                ? DirectDebit.SHELF.where(tx, "id = ?", item.transferId()).stream()
                        .findAny()
                : Optional.empty();
        return ours.map(debit -> debit.amountCents() == item.cents()
                        && (entry.credit()
                                ? debit.credit(till)
                                : debit.giveBack(
                                        till, item.returnReason().isEmpty() ? "reversal" : item.returnReason())))
                .orElseGet(() ->
                        entry.credit() ? credit(till, item, entry.reversal()) : !entry.reversal() && debit(till, item));
    }

    private boolean credit(Till till, Report.Item item, boolean reversal) {
        if (reversal || !item.returnReason().isEmpty()) {
            Optional<Transfer> sent =
                    transferOf(item).filter(transfer -> transfer.status() == TransferChanged.Status.EXECUTED);
            sent.ifPresent(transfer -> bringBack(
                    till,
                    transfer,
                    TransferChanged.Status.RETURNED,
                    item.returnReason().isEmpty() ? "reversal" : item.returnReason()));
            return sent.isPresent();
        }
        AccountId own = Iban.parse(item.ownIban())
                .map(iban -> accounts.get(iban.value()))
                .orElse(null);
        if (own != null
                && transferOf(item)
                        .filter(transfer -> transfer.kind() == Transfer.Kind.RETURN)
                        .isPresent()) {
            // Another of our accounts would not take its money, so it comes home, whatever blocks there are.
            till.book(
                    own,
                    item.cents(),
                    LedgerAccounts.BANK,
                    new Booking.Cause(BookingType.SEPA_RETURN, item.transferId(), null, null, item.text()));
            return true;
        }
        Optional<Iban> to = Iban.parse(item.ownIban())
                .filter(iban -> accounts.containsKey(iban.value())
                        || (iban.startsWith(bank.ibanPrefix()) && !iban.equals(bank.iban())));
        to.ifPresent(iban -> payIns.receive(
                till,
                Optional.ofNullable(accounts.get(iban.value())),
                new PayIns.PayIn(
                        item.cents(), item.name(), payerOf(item), item.text().isEmpty() ? null : item.text())));
        return to.isPresent();
    }

    private boolean debit(Till till, Report.Item item) {
        if (item.mandated()) {
            Optional<CashAccount> payer = Iban.parse(item.ownIban())
                    .map(iban -> accounts.get(iban.value()))
                    .map(till::account)
                    .filter(account -> account.kind() == CashAccountChanged.Kind.CURRENT
                            && account.objectionToPaying(item.cents()).isEmpty());
            payer.ifPresent(account -> till.book(
                    account.id(),
                    -item.cents(),
                    LedgerAccounts.BANK,
                    new Booking.Cause(
                            BookingType.DIRECT_DEBIT,
                            fileId,
                            item.name(),
                            Iban.parse(item.otherIban()).orElse(null),
                            item.text())));
            return payer.isPresent();
        }
        Optional<Transfer> sent = transferOf(item)
                .filter(transfer -> !transfer.settled()
                        && Set.of(TransferChanged.Status.EXECUTED, TransferChanged.Status.RETURNED)
                                .contains(transfer.status()));
        sent.ifPresent(transfer -> Transfers.settle(till, transfer));
        return sent.isPresent();
    }

    /** The bank names the pooled account for a transfer between two of ours, and money sent back to that would be lost to its payer. */
    private @Nullable Iban payerOf(Report.Item item) {
        return Iban.parse(item.otherIban())
                .flatMap(iban -> !iban.equals(bank.iban())
                        ? Optional.of(iban)
                        : tx
                                .list(
                                        Holder.class,
                                        "SELECT a.id, iban FROM accounts a JOIN transfers t ON t.account_id = a.id WHERE t.id = ? AND t.kind <> 'return'",
                                        item.transferId())
                                .stream()
                                .findAny()
                                .map(holder -> new Iban(holder.iban())))
                .orElse(null);
    }

    private static void bringBack(Till till, Transfer transfer, TransferChanged.Status status, String reason) {
        Transfers.bringBack(till, transfer, status, reason);
        if (transfer.kind() == Transfer.Kind.SEIZURE && transfer.orderId() != null) {
            Seizure.unpay(till, transfer.orderId(), transfer.cents());
        }
    }

    private Optional<Transfer> transferOf(Report.Item item) {
        return Transfers.SHELF.where(tx, "id = ?", item.transferId()).stream()
                .filter(transfer -> transfer.cents() == item.cents())
                .findAny();
    }

    private void note(String text) {
        if (++unmatched <= MAX_NOTES) {
            notes.add(text);
        }
    }
}
