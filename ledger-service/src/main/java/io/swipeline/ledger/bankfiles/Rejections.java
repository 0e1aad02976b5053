package io.swipeline.ledger.bankfiles;

import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.billing.DirectDebit;
import io.swipeline.ledger.transfers.Transfer;
import io.swipeline.ledger.transfers.Transfers;
import io.swipeline.platform.events.TransferChanged;
import java.util.List;

/** Undoes the payments that the bank says it will not make. */
record Rejections(Till till, Tally tally) {

    void reject(Report.Rejection rejection) {
        List<Transfer> transfers = rejection.among(till.tx(), Transfers.SHELF);
        List<DirectDebit> debits = rejection.among(till.tx(), DirectDebit.SHELF);
        tally.count(Math.max(1, transfers.size() + debits.size()));
        if (transfers.isEmpty() && debits.isEmpty()) {
            tally.countUnmatched("A rejection names no payment of ours in " + Wire.id(rejection.fileId()));
        }
        transfers.stream()
                .filter(one -> applies(rejection, one, one.status() == TransferChanged.Status.EXECUTED, one.settled()))
                .forEach(one -> Placement.bringBack(till, one, TransferChanged.Status.REJECTED, rejection.reason()));
        debits.stream()
                .filter(one -> applies(rejection, one, one.reason() == null, one.settled()))
                .forEach(one -> one.reject(till, rejection.reason()));
    }

    private boolean applies(Report.Rejection rejection, Owned payment, boolean stands, boolean settled) {
        if (!stands) {
            tally.countRepeats(1);
            return false;
        } else if (settled || rejection.isOfDuplicateFile()) {
            // The first of two copies of a file was paid, and what the bank undoes after booking it comes as an entry.
            tally.countUnmatched("The rejection of " + payment.id()
                    + " was left aside: the bank has booked it, or calls its file a duplicate");
            return false;
        }
        return true;
    }
}
