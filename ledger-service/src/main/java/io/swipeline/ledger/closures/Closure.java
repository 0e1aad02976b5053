package io.swipeline.ledger.closures;

import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.ClosureChanged;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Origin;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request to close an account.
 *
 * @param legalClosureDate when its job starts
 * @param waitingFor set while the job waits, as {@code waitingUntil} is if that has a known end
 */
public record Closure(
        String id,
        AccountId accountId,
        ClosureReason reason,
        ClosureChanged.Status status,
        LocalDate legalClosureDate,
        @Nullable Wait waitingFor,
        @Nullable Instant waitingUntil,
        ClosureChanged.@Nullable Failure failure,
        long version,
        Instant createdAt)
        implements Owned {
    static final Shelf<Closure> SHELF = new Shelf<>(Closure.class, "closures", "cls", "closure");

    public enum Wait {
        FINAL_BILL,
        DUNNING,
        CARD_SETTLEMENTS,
        RESERVATIONS,
        PAYMENTS_UNDER_WAY,
        SEIZURES,
        DIRECT_DEBITS,
        FINAL_PAYOUT
    }

    static Closure request(Till till, AccountId account, ClosureReason reason, LocalDate date) {
        ClosureChanged.Status status =
                reason.needs() == Origin.ADMIN ? ClosureChanged.Status.INITIATED : ClosureChanged.Status.CONFIRMED;
        Closure closure = SHELF.add(
                till.tx(),
                new Closure(
                        SHELF.nextId(),
                        account,
                        reason,
                        status,
                        date,
                        null,
                        null,
                        null,
                        1,
                        till.now().instant()));
        Errands.schedule(till.tx(), ClosureJob.KIND, closure.id(), till.now().real(date));
        return closure.published(till.tx());
    }

    boolean isWaitingToStart() {
        return status == ClosureChanged.Status.INITIATED || status == ClosureChanged.Status.CONFIRMED;
    }

    Closure moveTo(Tx tx, ClosureChanged.Status next, ClosureChanged.@Nullable Failure why) {
        return SHELF.update(
                        tx,
                        id,
                        "status = ?, failure = ?, waiting_for = NULL, waiting_until = NULL, version = version + 1",
                        next,
                        Optional.ofNullable(why))
                .published(tx);
    }

    Closure published(Tx tx) {
        tx.publish(new ClosureChanged(id, accountId, status, legalClosureDate, failure, version));
        return this;
    }
}
