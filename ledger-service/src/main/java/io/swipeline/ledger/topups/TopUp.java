package io.swipeline.ledger.topups;

import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.platform.events.TopUpChanged;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A top-up.
 *
 * @param reason why it was declined or canceled; while it is accepted, why the last payment failed
 * @param cleared whether the acquirer has paid it out to the program
 */
public record TopUp(
        String id,
        AccountId accountId,
        CustomerId customerId,
        TopUpChanged.Status status,
        long amountCents,
        String currency,
        String paymentIntentId,
        @Nullable String reason,
        int failedPayments,
        boolean cleared,
        long version,
        Instant createdAt)
        implements Owned {
    static final Shelf<TopUp> SHELF = new Shelf<>(TopUp.class, "top_ups", "top", "top-up");

    /** Publishes it as it then is. */
    TopUp change(Tx tx, String assignments, Object... values) {
        TopUp changed = SHELF.update(tx, id, assignments + ", version = version + 1", values);
        tx.publish(changed.event());
        return changed;
    }

    TopUpChanged event() {
        return new TopUpChanged(id, accountId, status, amountCents, currency, reason, cleared, version);
    }
}
