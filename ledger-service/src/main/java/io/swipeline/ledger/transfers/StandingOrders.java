package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.platform.changes.SensitiveAction;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Starts an order once it is confirmed. As an errand, it makes each transfer that is due, missed ones too. */
@Singleton
public class StandingOrders implements SensitiveAction, Errand {
    static final Shelf<StandingOrder> SHELF =
            new Shelf<>(StandingOrder.class, "standing_orders", "sto", "standing order");
    static final String OPEN = "status IN ('confirmation_required', 'active')";

    private final Tills tills;

    StandingOrders(Tills tills) {
        this.tills = tills;
    }

    /** With the account's timed orders, and whatever else has not been executed. */
    public static void cancelAll(Till till, AccountId account) {
        till.tx()
                .run(
                        "UPDATE standing_orders SET status = 'canceled', next_date = NULL WHERE account_id = ? AND "
                                + OPEN,
                        account);
        Transfers.cancel(
                till,
                Transfers.SHELF.where(
                        till.tx(),
                        "account_id = ? AND status IN ('confirmation_required', 'scheduled', 'accepted')",
                        account),
                "account_closing");
    }

    @Override
    public String action() {
        return "standing_order";
    }

    @Override
    public void run(Tx tx, CustomerId customer, String id) {
        if (tx.execute(
                        "UPDATE standing_orders SET status = 'active' WHERE id = ? AND status = 'confirmation_required'",
                        id)
                == 0) {
            throw Problem.wrongStatus("standing order", StandingOrder.Status.CANCELED, "it cannot start")
                    .exception();
        }
        Errands.schedule(tx, kind(), id);
    }

    @Override
    public void abandon(Tx tx, CustomerId customer, String id) {
        SHELF.update(tx, id, "status = 'canceled', next_date = NULL");
    }

    @Override
    public String kind() {
        return "standing-order";
    }

    @Override
    public Optional<Instant> run(String id) {
        return tills.with(SHELF, id, (till, order) -> {
            LocalDate due = order.nextDate();
            if (order.status() != StandingOrder.Status.ACTIVE || due == null) {
                return DONE;
            } else if (due.isAfter(till.now().today())) {
                return Optional.of(till.now().real(due));
            }
            Transfers.acceptOrDecline(
                    till,
                    Transfers.draft(till, order.accountId(), Transfer.Kind.ORDER, List.of(order.payment()), id, due));
            Optional<LocalDate> next = order.recurrence().date(order.made() + 1);
            SHELF.update(
                    till.tx(),
                    id,
                    "made = made + 1, next_date = ?, status = ?",
                    next,
                    next.isPresent() ? StandingOrder.Status.ACTIVE : StandingOrder.Status.ENDED);
            return next.map(till.now()::real);
        });
    }
}
