package io.swipeline.ledger.closures;

import io.swipeline.ledger.accounts.Block;
import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.ReferenceAccount;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.applications.Application;
import io.swipeline.ledger.billing.Billing;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.ledger.transfers.StandingOrders;
import io.swipeline.ledger.transfers.Transfer;
import io.swipeline.ledger.transfers.Transfers;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.ClosureChanged.Failure;
import io.swipeline.platform.events.ClosureChanged.Status;
import io.swipeline.platform.events.TransferChanged;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Origin;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Each run is one database transaction that goes by what is stored, so a crash only repeats the checks. */
@Singleton
class ClosureJob implements Errand {
    static final String KIND = "closure";

    /** A merchant can still present a purchase, and a payer ask a direct debit back, for this long. */
    private static final Duration AFTER_CARD = Duration.ofDays(45);

    private static final Duration AFTER_DIRECT_DEBIT = Duration.ofDays(56);
    private static final Duration LOOK_EVERY = Duration.ofHours(1);

    private final Tills tills;
    private final Billing billing;

    ClosureJob(Tills tills, Billing billing) {
        this.billing = billing;
        this.tills = tills;
    }

    /** A closure that fails leaves money able to come in, so that a debt can be paid. */
    static Closure fail(Till till, Closure closure, Failure failure) {
        if (failure != Failure.ACCOUNT_INACTIVE) {
            Transfers.withdraw(
                    till,
                    Transfers.SHELF.where(till.tx(), "order_id = ? AND status = 'accepted'", closure.id()),
                    "closure_failed");
            Block.SHELF.add(
                    till.tx(),
                    new Block(
                            Block.SHELF.nextId(),
                            closure.accountId(),
                            Block.Stops.DEBITS,
                            Block.Reason.FAILED_CLOSURE,
                            Json.name(failure),
                            Origin.ADMIN,
                            till.now().instant()));
            Block.apply(till, closure.accountId());
            till.update(closure.accountId(), "status = 'active'");
        }
        return closure.moveTo(till.tx(), Status.FAILED, failure);
    }

    /** Blocks the account and its cards, and cancels its orders. */
    static Closure start(Till till, Closure closure) {
        Closure confirmed =
                closure.status() == Status.INITIATED ? closure.moveTo(till.tx(), Status.CONFIRMED, null) : closure;
        Closure started = confirmed.moveTo(till.tx(), Status.IN_PROGRESS, null);
        CashAccount account = till.account(closure.accountId());
        if (account.status() == CashAccountChanged.Status.CLOSING
                || (account.status() == CashAccountChanged.Status.CLOSED
                        && account.funds().balanceCents() == 0)) {
            return fail(till, started, Failure.ACCOUNT_INACTIVE);
        }
        till.update(closure.accountId(), "status = 'closing', closed_at = NULL");
        StandingOrders.cancelAll(till, closure.accountId());
        return started;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String id) {
        return tills.with(Closure.SHELF, id, (till, closure) -> {
            if (closure.isWaitingToStart()
                    && closure.legalClosureDate().isAfter(till.now().today())) {
                return Optional.of(till.now().real(closure.legalClosureDate()));
            }
            Closure current = closure.isWaitingToStart() ? start(till, closure) : closure;
            if (current.status() != Status.IN_PROGRESS) {
                return DONE;
            }
            return switch (till.account(current.accountId()).isCredit()
                    ? billing.windUp(till, current.accountId())
                    : Billing.Debt.NONE) {
                case BILLED -> await(till, current, Closure.Wait.FINAL_BILL, Optional.empty());
                case IN_DUNNING -> await(till, current, Closure.Wait.DUNNING, Optional.empty());
                case NONE -> proceed(till, current);
            };
        });
    }

    private static Optional<Instant> proceed(Till till, Closure closure) {
        Tx tx = till.tx();
        CashAccount account = till.account(closure.accountId());
        Optional<Instant> cards = quietAfter(till, account, BookingType.CARD_TRANSACTION, AFTER_CARD);
        Optional<Instant> debits = quietAfter(
                till,
                account,
                account.isCredit() ? BookingType.COLLECTION : BookingType.DIRECT_DEBIT,
                AFTER_DIRECT_DEBIT);
        List<Transfer> payouts = Transfers.SHELF.where(tx, "order_id = ? AND status <> 'canceled'", closure.id());
        long seized = tx.column(
                        Long.class,
                        "SELECT coalesce(sum(amount_cents - paid_cents), 0)::bigint FROM seizures WHERE account_id = ? AND status = 'active'",
                        account.id())
                .get(0);
        if (cards.isPresent()) {
            return await(till, closure, Closure.Wait.CARD_SETTLEMENTS, cards);
        } else if (payouts.stream()
                .anyMatch(payout -> payout.status() == TransferChanged.Status.ACCEPTED
                        || (payout.status() == TransferChanged.Status.EXECUTED && !payout.settled()))) {
            return await(till, closure, Closure.Wait.FINAL_PAYOUT, Optional.empty());
        } else if (account.funds().reservedCents() > seized) {
            return await(till, closure, Closure.Wait.RESERVATIONS, Optional.empty());
        } else if (tx.exists(
                "SELECT FROM top_ups WHERE account_id = ? AND status = 'confirmed' UNION ALL SELECT FROM transfers WHERE account_id = ? AND status = 'executed' AND NOT settled",
                account.id(),
                account.id())) {
            return await(till, closure, Closure.Wait.PAYMENTS_UNDER_WAY, Optional.empty());
        } else if (account.funds().balanceCents() < 0) {
            return end(till, closure, Failure.NEGATIVE_BALANCE);
        } else if (seized > 0) {
            return await(till, closure, Closure.Wait.SEIZURES, Optional.empty());
        }
        // Money is not sent again to an account from which it has come back.
        Optional<ReferenceAccount> reference = ReferenceAccount.latest(tx, account.id())
                .filter(any -> payouts.stream().allMatch(payout -> payout.status() == TransferChanged.Status.EXECUTED));
        if (account.funds().balanceCents() > 0 && reference.isEmpty()) {
            return end(till, closure, Failure.POSITIVE_BALANCE);
        } else if (debits.isPresent()) {
            return await(till, closure, Closure.Wait.DIRECT_DEBITS, debits);
        } else if (closure.reason().isInsolvency()
                || (account.funds().balanceCents() > 0 && Block.freezes(tx, account.id(), Origin.CUSTOMER))) {
            return end(till, closure, Failure.FORCED_FAILURE);
        } else if (account.funds().balanceCents() > 0) {
            ReferenceAccount to = reference.orElseThrow();
            Transfers.send(
                    till,
                    account.id(),
                    Transfer.Kind.FINAL_PAYOUT,
                    Payment.of(
                            to.name(),
                            to.iban(),
                            Math.min(Payment.MAX_CENTS, account.funds().balanceCents()),
                            "Balance of your closed account"),
                    closure.id());
            return await(till, closure, Closure.Wait.FINAL_PAYOUT, Optional.empty());
        }
        till.update(account.id(), "status = 'closed', closed_at = ?", till.now().instant());
        if (account.isCredit()) {
            Application.terminate(till, account.id());
        }
        closure.moveTo(tx, Status.COMPLETED, null);
        return DONE;
    }

    /** When that long will have passed since the last such booking. Empty if it has. */
    private static Optional<Instant> quietAfter(Till till, CashAccount account, BookingType type, Duration time) {
        return till
                .tx()
                .list(
                        Booking.class,
                        "SELECT * FROM bookings WHERE account_id = ? AND booked_at > ? AND type = ? ORDER BY booked_at DESC LIMIT 1",
                        account.id(),
                        till.now().instant().minus(time),
                        type)
                .stream()
                .findAny()
                .map(last -> last.bookedAt().plus(time));
    }

    private static Optional<Instant> await(Till till, Closure closure, Closure.Wait what, Optional<Instant> until) {
        Closure.SHELF.update(till.tx(), closure.id(), "waiting_for = ?, waiting_until = ?", what, until);
        return Optional.of(till.now()
                .real(until.filter(till.now().instant().plus(LOOK_EVERY)::isAfter)
                        .orElse(till.now().instant().plus(LOOK_EVERY))));
    }

    private static Optional<Instant> end(Till till, Closure closure, Failure failure) {
        fail(till, closure, failure);
        return DONE;
    }
}
