package io.swipeline.ledger.bankfiles;

import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.billing.DirectDebit;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.payins.PayIns;
import io.swipeline.ledger.seizures.Seizure;
import io.swipeline.ledger.transfers.Transfer;
import io.swipeline.ledger.transfers.Transfers;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.TransferChanged;
import io.swipeline.platform.values.AccountId;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds what each item of a statement is, and books it. {@code accounts} are those that the report names, by IBAN. */
record Placement(Till till, String fileId, Map<String, AccountId> accounts, Bank bank, PayIns payIns) {

    /** Returns whether it knew what to do with it. */
    boolean place(Report.Entry entry, Report.Item item) {
        Optional<DirectDebit> ours = item.transferId().startsWith(DirectDebit.SHELF.prefix())
                        && !(entry.credit() && accountOf(item).isPresent())
                ? DirectDebit.SHELF.where(till.tx(), "id = ?", item.transferId()).stream()
                        .findAny()
                : Optional.empty();
        return ours.map(debit -> debit.amountCents() == item.cents()
                        && (entry.credit()
                                ? debit.credit(till)
                                : debit.giveBack(
                                        till, item.returnReason().isEmpty() ? "reversal" : item.returnReason())))
                .orElseGet(() -> entry.credit() ? credit(item, entry.reversal()) : !entry.reversal() && debit(item));
    }

    private boolean credit(Report.Item item, boolean reversal) {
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
        Optional<AccountId> own = accountOf(item);
        if (own.isPresent() && isOurReturn(item)) {
            // Another of our accounts would not take its money, so it comes home, whatever blocks there are.
            till.book(
                    own.get(),
                    item.cents(),
                    LedgerAccounts.BANK,
                    new Booking.Cause(BookingType.SEPA_RETURN, item.transferId(), null, null, item.text()));
            return true;
        }
        Optional<Iban> to = Iban.parse(item.ownIban())
                .filter(iban -> own.isPresent() || (iban.startsWith(bank.ibanPrefix()) && !iban.equals(bank.iban())));
        to.ifPresent(iban -> payIns.receive(till, own, payInOf(item)));
        return to.isPresent();
    }

    private boolean debit(Report.Item item) {
        if (item.mandated()) {
            Optional<CashAccount> payer = accountOf(item)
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
        return settle(item);
    }

    /** Returns whether the debit was that of a transfer which waited for it. */
    boolean settle(Report.Item item) {
        Optional<Transfer> sent = transferOf(item)
                .filter(transfer -> !transfer.settled()
                        && Set.of(TransferChanged.Status.EXECUTED, TransferChanged.Status.RETURNED)
                                .contains(transfer.status()));
        sent.ifPresent(transfer -> Transfers.settle(till, transfer));
        return sent.isPresent();
    }

    /** An outside payer can choose any end-to-end id, but cannot pay from the pooled account. */
    private boolean isOurReturn(Report.Item item) {
        return isFromPool(item)
                && transferOf(item)
                        .filter(transfer -> transfer.kind() == Transfer.Kind.RETURN
                                && Iban.parse(item.ownIban())
                                        .equals(Optional.of(transfer.payment().recipientIban())))
                        .isPresent();
    }

    /** For a transfer between two of ours the bank names the program and its pooled account, not who paid. */
    private PayIns.PayIn payInOf(Report.Item item) {
        String text = item.text().isEmpty() ? null : item.text();
        if (!isFromPool(item)) {
            return new PayIns.PayIn(
                    item.cents(), item.name(), Iban.parse(item.otherIban()).orElse(null), text);
        }
        return till.tx()
                .find(
                        CashAccount.class,
                        "SELECT a.* FROM accounts a JOIN transfers t ON t.account_id = a.id WHERE t.id = ? AND t.kind <> 'return'",
                        item.transferId())
                .map(payer -> new PayIns.PayIn(item.cents(), payer.holderName(), payer.iban(), text))
                .orElseGet(() -> new PayIns.PayIn(item.cents(), item.name(), null, text));
    }

    private boolean isFromPool(Report.Item item) {
        return Iban.parse(item.otherIban()).equals(Optional.of(bank.iban()));
    }

    static void bringBack(Till till, Transfer transfer, TransferChanged.Status status, String reason) {
        Transfers.bringBack(till, transfer, status, reason);
        if (transfer.kind() == Transfer.Kind.SEIZURE && transfer.orderId() != null) {
            Seizure.unpay(till, transfer.orderId(), transfer.cents());
        }
    }

    private Optional<AccountId> accountOf(Report.Item item) {
        return Iban.parse(item.ownIban()).map(iban -> accounts.get(iban.value()));
    }

    private Optional<Transfer> transferOf(Report.Item item) {
        return Transfers.SHELF.where(till.tx(), "id = ?", item.transferId()).stream()
                .filter(transfer -> transfer.cents() == item.cents())
                .findAny();
    }
}
