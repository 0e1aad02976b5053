package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.Block;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.platform.events.BillChanged.Status;
import io.swipeline.platform.values.AccountId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What is left to pay of an account's latest bill.
 *
 * @param underWayCents in direct debits that the bank has neither credited nor rejected
 */
record Dues(Facility facility, Bill bill, long cents, long underWayCents) {

    private record UnderWay(AccountId accountId, long cents) {}

    /** Empty before its first bill. */
    static Optional<Dues> of(Till till, Facility facility) {
        return of(till, List.of(facility)).stream().findAny();
    }

    static List<Dues> of(Till till, List<Facility> facilities) {
        Map<AccountId, Facility> byAccount =
                facilities.stream().collect(Collectors.toMap(Facility::accountId, one -> one));
        Map<AccountId, List<Credit>> credits = Credit.unbilled(till, facilities);
        Map<AccountId, Long> underWay = till
                .tx()
                .list(
                        UnderWay.class,
                        "SELECT account_id, sum(amount_cents) AS cents FROM direct_debits WHERE account_id = ANY (?) AND NOT settled AND status <> 'rejected' GROUP BY 1",
                        byAccount.keySet())
                .stream()
                .collect(Collectors.toMap(UnderWay::accountId, UnderWay::cents));
        return Bill.SHELF
                .where(
                        till.tx(),
                        "id = ANY (?) ORDER BY id",
                        facilities.stream()
                                .map(Facility::billId)
                                .filter(Objects::nonNull)
                                .toList())
                .stream()
                .map(bill -> {
                    long unpaid =
                            bill.sums().dueCents() - Credit.sum(credits.getOrDefault(bill.accountId(), List.of()));
                    long debt = -till.account(bill.accountId()).funds().balanceCents();
                    return new Dues(
                            Objects.requireNonNull(byAccount.get(bill.accountId())),
                            bill,
                            Math.max(0, Math.min(unpaid, debt)),
                            underWay.getOrDefault(bill.accountId(), 0L));
                })
                .toList();
    }

    /** After money has come: ends any dunning once nothing is late. */
    void review(Till till) {
        settle(till, facility.dunningSince() != null);
    }

    /** After a direct debit has failed: starts dunning, unless the money has come some other way. */
    void dun(Till till) {
        settle(till, true);
    }

    private void settle(Till till, boolean mayDun) {
        long notYetDue =
                bill.fallenDue() ? 0 : bill.sums().dueCents() - bill.sums().arrearsCents();
        boolean dunning = mayDun && cents > notYetDue;
        if (dunning != (facility.dunningSince() != null)) {
            Facility.SHELF.update(
                    till.tx(),
                    facility.id(),
                    "dunning_since = ?",
                    Optional.of(till.now().instant()).filter(any -> dunning));
            Block.keep(till, facility.accountId(), Block.Reason.DUNNING, dunning);
        }
        bill.moveTo(till.tx(), dunning ? Status.OVERDUE : cents > 0 ? Status.OPEN : Status.PAID);
    }
}
