package io.swipeline.ledger.billing;

import io.swipeline.platform.events.BillChanged;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.time.LocalDate;

/**
 * A bill. A balance is below zero for a debt.
 *
 * @param arrearsCents the part of {@code dueCents} that was due before
 * @param dueDate when its direct debit is first asked for
 */
public record BillView(
        String id,
        AccountId accountId,
        int number,
        Bill.Kind kind,
        BillChanged.Status status,
        LocalDate fromDate,
        LocalDate toDate,
        Repayment repayment,
        long openingBalanceCents,
        long closingBalanceCents,
        long interestCents,
        long arrearsCents,
        long dueCents,
        LocalDate dueDate,
        Instant createdAt) {

    static BillView of(Bill bill) {
        Bill.Sums sums = bill.sums();
        return new BillView(
                bill.id(),
                bill.accountId(),
                bill.number(),
                bill.kind(),
                bill.status(),
                bill.fromDate(),
                bill.toDate(),
                bill.repayment(),
                sums.openingBalanceCents(),
                sums.closingBalanceCents(),
                sums.interestCents(),
                sums.arrearsCents(),
                sums.dueCents(),
                bill.dueDate(),
                bill.createdAt());
    }
}
