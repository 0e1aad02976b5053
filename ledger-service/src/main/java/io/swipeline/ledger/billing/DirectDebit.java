package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.calendar.BankingDays;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.platform.events.BillChanged;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at collecting a bill. It is booked when the bank credits it.
 *
 * @param settled whether the bank has credited it
 * @param reason the bank's code, for one that failed
 */
public record DirectDebit(
        String id,
        AccountId accountId,
        String billId,
        Status status,
        long amountCents,
        LocalDate collectionDate,
        Mandate mandate,
        String bankFileId,
        boolean settled,
        @Nullable String reason,
        Instant createdAt)
        implements Owned {

    public static final Shelf<DirectDebit> SHELF =
            new Shelf<>(DirectDebit.class, "direct_debits", "sdd", "direct debit");
    public static final String RUN = "collection-run";

    public enum Status {
        SUBMITTED,
        COLLECTED,
        REJECTED,
        RETURNED
    }

    /** Returns what is to go into that file. Nothing is asked for that has been paid, or is being collected already. */
    public static List<DirectDebit> submit(Till till, List<String> billIds, String fileId) {
        Tx tx = till.tx();
        List<Bill> due = tx.list(
                Bill.class,
                "UPDATE bills SET collect_on = NULL, fallen_due = true WHERE id = ANY (?) AND collect_on IS NOT NULL RETURNING *",
                billIds);
        List<DirectDebit> debits = new ArrayList<>();
        for (Dues dues : Dues.of(
                till,
                Facility.SHELF.where(
                        tx,
                        "account_id = ANY (?)",
                        due.stream().map(Bill::accountId).toList()))) {
            long cents = Math.min(Payment.MAX_CENTS, dues.cents() - dues.underWayCents());
            Mandate mandate = dues.facility().mandate();
            if (mandate == null) {
                dues.dun(till);
            } else if (cents > 0) {
                debits.add(new DirectDebit(
                        SHELF.nextId(),
                        dues.bill().accountId(),
                        dues.bill().id(),
                        Status.SUBMITTED,
                        cents,
                        BankingDays.after(till.now().today(), 1),
                        mandate,
                        fileId,
                        false,
                        null,
                        till.now().instant()));
            }
        }
        tx.insert(SHELF.table(), debits);
        return debits;
    }

    /** Returns false if it cannot be credited, or has been. Its return may have been reported first. */
    public boolean credit(Till till) {
        if (settled || status == Status.REJECTED) {
            return false;
        }
        till.book(accountId, amountCents, LedgerAccounts.BANK, cause(BookingType.COLLECTION));
        SHELF.update(
                till.tx(), id, "settled = true, status = ?", status == Status.SUBMITTED ? Status.COLLECTED : status);
        return true;
    }

    /** Returns false if it has failed before. */
    public boolean giveBack(Till till, String code) {
        if (status == Status.REJECTED || status == Status.RETURNED) {
            return false;
        }
        till.book(accountId, -amountCents, LedgerAccounts.BANK, cause(BookingType.COLLECTION_RETURN));
        fail(till, Status.RETURNED, code);
        return true;
    }

    /** For one that is still submitted. */
    public void reject(Till till, String code) {
        fail(till, Status.REJECTED, code);
    }

    private void fail(Till till, Status next, String code) {
        SHELF.update(till.tx(), id, "status = ?, reason = ?", next, code);
        Dues dues = Dues.of(till, Facility.of(till.tx(), accountId)).orElseThrow();
        if (!dues.bill().id().equals(billId) && dues.cents() > 0) {
            Bill.SHELF.get(till.tx(), billId).moveTo(till.tx(), BillChanged.Status.CARRIED_FORWARD);
        }
        dues.dun(till);
    }

    private Booking.Cause cause(BookingType type) {
        return new Booking.Cause(type, id, mandate.name(), mandate.iban(), "Bill " + billId);
    }
}
