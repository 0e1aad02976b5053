package io.swipeline.ledger.billing;

import static java.util.Objects.requireNonNull;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.calendar.BankingDays;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.BillChanged.Status;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes bills. A bill, its interest and its account's next cycle commit together, so none is skipped or made twice. */
@Singleton
public class Billing {
    private static final Bill.Sums NOTHING = new Bill.Sums(0, 0, 0, 0, 0);

    private final int noticeDays;

    /** What stands between an account that is being closed and its end. */
    public enum Debt {
        NONE,
        BILLED,
        IN_DUNNING
    }

    private record Cycle(AccountId accountId, long lastBooking, long netCents) {}

    Billing(BillingSettings settings) {
        this.noticeDays = settings.noticeDays();
    }

    /** A cycle that has ended is billed first, so that the change is of the one after today's. */
    public void changeRepayment(Till till, AccountId account, Repayment upcoming) {
        Facility facility = Facility.of(till.tx(), account);
        for (;
                facility.cycleEnd() != null
                        && facility.cycleEnd().isBefore(till.now().today());
                facility = Facility.of(till.tx(), account)) {
            issue(till, List.of(facility), facility.cycleEnd(), Bill.Kind.MONTHLY);
        }
        Facility.SHELF.update(till.tx(), facility.id(), "upcoming = ?::json", upcoming);
    }

    /** Puts all that an account owes on a final bill, unless it is on one. */
    public Debt windUp(Till till, AccountId account) {
        Facility facility = Facility.of(till.tx(), account);
        Optional<Dues> before = Dues.of(till, facility)
                .filter(dues -> dues.bill().kind() == Bill.Kind.FINAL
                        && dues.cents() >= -till.account(account).funds().balanceCents());
        if (before.isEmpty()) {
            issue(till, List.of(facility), till.now().today(), Bill.Kind.FINAL);
        }
        Dues dues =
                before.or(() -> Dues.of(till, Facility.of(till.tx(), account))).orElseThrow();
        return dues.facility().dunningSince() != null
                ? Debt.IN_DUNNING
                : dues.cents() > 0 || dues.underWayCents() > 0 ? Debt.BILLED : Debt.NONE;
    }

    /** The facilities must be as they are under the till's locks. */
    void issue(Till till, List<Facility> facilities, LocalDate to, Bill.Kind kind) {
        Tx tx = till.tx();
        Map<AccountId, Cycle> cycles =
                cycles(tx, facilities, till.now().startOf(to.plusDays(kind == Bill.Kind.FINAL ? 2 : 1)));
        Map<AccountId, List<Credit>> unbilled = Credit.unbilled(till, facilities);
        Map<AccountId, Bill> earlier = Bill.SHELF
                .where(
                        tx,
                        "id = ANY (?)",
                        facilities.stream()
                                .map(Facility::billId)
                                .filter(Objects::nonNull)
                                .toList())
                .stream()
                .collect(Collectors.toMap(Bill::accountId, bill -> bill));
        LocalDate collectOn = BankingDays.after(till.now().today().plusDays(noticeDays - 2L), 1);
        List<Bill> bills = new ArrayList<>();
        List<Facility> next = new ArrayList<>();
        for (Facility facility : facilities) {
            Cycle cycle = requireNonNull(cycles.get(facility.accountId()));
            Optional<Bill> last = Optional.ofNullable(earlier.get(facility.accountId()));
            List<Credit> credits = unbilled.getOrDefault(facility.accountId(), List.of()).stream()
                    .filter(credit -> credit.number() <= cycle.lastBooking())
                    .toList();
            Repayment repayment = kind == Bill.Kind.FINAL ? Repayment.FULL : facility.repayment();
            Bill.Sums sums =
                    sums(facility, repayment, last.map(Bill::sums).orElse(NOTHING), cycle, credits, to, till.now());
            boolean owes = sums.dueCents() > 0;
            Bill bill = new Bill(
                    Bill.SHELF.nextId(),
                    facility.accountId(),
                    last.map(Bill::number).orElse(0) + 1,
                    kind,
                    !owes ? Status.PAID : facility.dunningSince() == null ? Status.OPEN : Status.OVERDUE,
                    facility.cycleStart().isAfter(to) ? to : facility.cycleStart(),
                    to,
                    repayment,
                    sums,
                    BankingDays.after(collectOn, 1),
                    owes ? collectOn : null,
                    !owes,
                    facility.billedThrough(),
                    cycle.lastBooking(),
                    1,
                    till.now().instant());
            last.ifPresent(old -> {
                Bill ended = old.superseded(old.status() == Status.PAID || sums.arrearsCents() == 0);
                bills.add(ended.version() == old.version() ? ended : ended.published(tx));
            });
            bills.add(bill.published(tx));
            next.add(facility.after(bill));
            till.book(
                    bill.accountId(),
                    -sums.interestCents(),
                    LedgerAccounts.INTEREST,
                    new Booking.Cause(BookingType.INTEREST, bill.id(), null, null, "Interest up to " + to));
        }
        tx.write(Bill.SHELF.table(), earlier.values(), bills);
        tx.write(Facility.SHELF.table(), facilities, next);
        Errands.schedule(tx, DirectDebit.RUN, "all", till.now().real(collectOn));
        // Money may have come since the cycle ended.
        next.stream()
                .filter(one -> unbilled.getOrDefault(one.accountId(), List.of()).stream()
                        .anyMatch(credit -> credit.number() > one.billedThrough()))
                .forEach(one -> Dues.of(till, one).ifPresent(dues -> dues.review(till)));
    }

    private static Bill.Sums sums(
            Facility facility,
            Repayment repayment,
            Bill.Sums last,
            Cycle cycle,
            List<Credit> credits,
            LocalDate to,
            Now now) {
        Map<LocalDate, Long> repaid = credits.stream()
                .collect(Collectors.groupingBy(
                        credit -> now.dateOf(credit.bookedAt()), Collectors.summingLong(Credit::amountCents)));
        long interest = Interest.cents(
                -last.closingBalanceCents(),
                last.dueCents(),
                repaid,
                facility.cycleStart(),
                to,
                facility.interestBps());
        long closing = last.closingBalanceCents() + cycle.netCents() - interest;
        long debt = Math.max(0, -closing);
        long arrears = Math.min(debt, Math.max(0, last.dueCents() - Credit.sum(credits)));
        return new Bill.Sums(
                last.closingBalanceCents(), closing, interest, arrears, repayment.due(debt, arrears, interest));
    }

    /** A cycle ends at a booking's number, so that two replicas' clocks cannot put one on two bills or on none. */
    private static Map<AccountId, Cycle> cycles(Tx tx, List<Facility> facilities, Instant end) {
        return tx
                .list(
                        Cycle.class,
                        """
            SELECT f.account_id, last_booking, net_cents FROM facilities f,
                LATERAL (SELECT coalesce(max(number), f.billed_through) AS last_booking FROM bookings
                         WHERE account_id = f.account_id AND number > f.billed_through AND booked_at < ?) AS cut,
                LATERAL (SELECT coalesce(sum(amount_cents), 0) AS net_cents FROM bookings
                         WHERE account_id = f.account_id AND number > f.billed_through AND number <= last_booking AND type <> 'interest') AS total
            WHERE f.id = ANY (?)""",
                        end,
                        facilities.stream().map(Facility::id).toList())
                .stream()
                .collect(Collectors.toMap(Cycle::accountId, cycle -> cycle));
    }
}
