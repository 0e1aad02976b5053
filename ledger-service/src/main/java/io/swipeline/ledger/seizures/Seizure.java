package io.swipeline.ledger.seizures;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Reservation;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.platform.events.SeizureChanged;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** While it is active, all of it that is unpaid is reserved, even beyond the balance, so that it also takes what comes in later. */
public record Seizure(
        String id,
        AccountId accountId,
        SeizureChanged.Status status,
        long amountCents,
        long paidCents,
        String authority,
        String caseNumber,
        String creditorName,
        @Nullable Iban creditorIban,
        long version,
        Instant createdAt)
        implements Owned {
    static final Shelf<Seizure> SHELF = new Shelf<>(Seizure.class, "seizures", "szr", "seizure");

    /** A payment to its creditor has come back or was not sent, and is seized again. */
    public static void unpay(Till till, String id, long cents) {
        long before = SHELF.get(till.tx(), id).reservedCents();
        SHELF.update(
                        till.tx(),
                        id,
                        "paid_cents = paid_cents - ?, status = CASE status WHEN 'lifted' THEN status ELSE 'active' END, version = version + 1",
                        cents)
                .announce(till, before);
    }

    long reservedCents() {
        return status == SeizureChanged.Status.ACTIVE ? amountCents - paidCents : 0;
    }

    /** Moves the reservation to what this seizure now calls for, and publishes it. */
    Seizure announce(Till till, long reservedBefore) {
        till.reserve(accountId, Reservation.Purpose.SEIZURE, id, reservedBefore, reservedCents());
        till.tx().publish(new SeizureChanged(id, accountId, status, amountCents, paidCents, version));
        return this;
    }
}
