package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import org.jspecify.annotations.Nullable;

/**
 * Where one account's billing stands. Its id is its application's, and its account's lock guards it.
 *
 * @param upcoming takes the place of {@code repayment} when the cycle ends
 * @param cycleEnd null once the account is closed
 * @param billedThrough the number of the last booking that is on a bill
 * @param billId the latest, which alone can have anything left to pay
 */
public record Facility(
        String id,
        AccountId accountId,
        int interestBps,
        Repayment repayment,
        Repayment upcoming,
        LocalDate cycleStart,
        @Nullable LocalDate cycleEnd,
        long billedThrough,
        @Nullable String billId,
        @Nullable Mandate mandate,
        @Nullable Instant dunningSince)
        implements Owned {

    public static final Shelf<Facility> SHELF =
            new Shelf<>(Facility.class, "facilities", "cap", "finalized application");

    /** Its first cycle is the rest of this month. */
    public static void open(
            Tx tx, String applicationId, AccountId account, int interestBps, Repayment repayment, Now now) {
        LocalDate end = endOfMonth(now.today());
        SHELF.add(
                tx,
                new Facility(
                        applicationId,
                        account,
                        interestBps,
                        repayment,
                        repayment,
                        now.today(),
                        end,
                        0,
                        null,
                        null,
                        null));
        Errands.schedule(tx, BillRun.KIND, "all", now.real(end.plusDays(1)));
    }

    public static Facility of(Tx tx, AccountId account) {
        return SHELF.where(tx, "account_id = ?", account).get(0);
    }

    Facility after(Bill bill) {
        LocalDate start = bill.toDate().plusDays(1);
        return new Facility(
                id,
                accountId,
                interestBps,
                upcoming,
                upcoming,
                start,
                endOfMonth(start),
                bill.lastBooking(),
                bill.id(),
                mandate,
                dunningSince);
    }

    private static LocalDate endOfMonth(LocalDate day) {
        return day.with(TemporalAdjusters.lastDayOfMonth());
    }
}
