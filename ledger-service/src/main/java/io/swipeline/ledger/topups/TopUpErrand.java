package io.swipeline.ledger.topups;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.TopUpChanged.Status;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Brings a top-up and its payment into step. Our decision is stored before the acquirer hears of it, and only we
 * capture, so a top-up that we have ended is never charged.
 */
@Singleton
class TopUpErrand implements Errand {
    static final String KIND = "top-up";

    /** In case a webhook is lost. */
    private static final Duration POLL = Duration.ofMinutes(5);

    private final Database database;
    private final Tills tills;
    private final Acquirer acquirer;
    private final Duration lifetime;

    TopUpErrand(Database database, Tills tills, Acquirer acquirer, TopUpSettings settings) {
        this.database = database;
        this.tills = tills;
        this.acquirer = acquirer;
        this.lifetime = settings.lifetime();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String id) {
        Acquirer.Intent intent =
                acquirer.intent(database.call(tx -> TopUp.SHELF.get(tx, id)).paymentIntentId());
        Status status = follow(id, intent);
        if (status == Status.CONFIRMED && intent.state() == Acquirer.State.AUTHORIZED) {
            status = follow(id, acquirer.capture(intent.id()));
        } else if ((status == Status.DECLINED || status == Status.CANCELED)
                && intent.state() != Acquirer.State.CANCELED) {
            acquirer.cancel(intent.id());
        }
        return status == Status.ACCEPTED || status == Status.CONFIRMED
                ? Optional.of(Times.now().plus(POLL))
                : DONE;
    }

    private Status follow(String id, Acquirer.Intent intent) {
        return tills.with(
                TopUp.SHELF, id, (till, topUp) -> next(till, topUp, intent).status());
    }

    private TopUp next(Till till, TopUp topUp, Acquirer.Intent intent) {
        Tx tx = till.tx();
        boolean accepted = topUp.status() == Status.ACCEPTED;
        return switch (intent.state()) {
            case CAPTURED -> topUp.status() == Status.EXECUTED ? topUp : credit(till, topUp, intent.cents());
            case CANCELED ->
                accepted || topUp.status() == Status.CONFIRMED
                        ? topUp.change(tx, "status = 'canceled', reason = 'canceled_at_acquirer'")
                        : topUp;
            case AUTHORIZED ->
                !accepted
                        ? topUp
                        : topUp.change(
                                tx,
                                till.account(topUp.accountId()).canReceive()
                                        ? "status = 'confirmed', reason = NULL"
                                        : "status = 'declined', reason = 'account_blocked'");
            case UNPAID -> accepted ? awaitPayment(till, topUp, intent) : topUp;
        };
    }

    private TopUp awaitPayment(Till till, TopUp topUp, Acquirer.Intent intent) {
        String attempt = String.valueOf(intent.attempt());
        if (till.now().instant().isAfter(topUp.createdAt().plus(lifetime))) {
            return topUp.change(till.tx(), "status = 'canceled', reason = 'expired'");
        } else if (intent.failure() != null
                && !till.tx().exists("SELECT FROM top_ups WHERE id = ? AND failed_attempt = ?", topUp.id(), attempt)) {
            return topUp.change(
                    till.tx(),
                    "reason = ?, failed_attempt = ?, failed_payments = failed_payments + 1",
                    intent.failure(),
                    attempt);
        }
        return topUp;
    }

    /** Whatever we had decided: the card has been charged. */
    private static TopUp credit(Till till, TopUp topUp, long cents) {
        till.book(
                topUp.accountId(),
                cents,
                LedgerAccounts.ACQUIRER_RECEIVABLE,
                new Booking.Cause(BookingType.TOP_UP, topUp.id(), null, null, "Top-up by card"));
        return topUp.change(till.tx(), "status = 'executed', reason = NULL, amount_cents = ?", cents);
    }
}
