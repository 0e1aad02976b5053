package io.swipeline.ledger.accounts;

import io.swipeline.platform.values.AccountId;
import java.time.Instant;

/** Money that is set aside. {@code id} is that of what it is for. */
public record Reservation(String id, AccountId accountId, Purpose purpose, long amountCents, Instant changedAt)
        implements Owned {

    public enum Purpose {
        CARD_TRANSACTION,
        SEPA_CREDIT_TRANSFER,
        TRANSFER_REQUEST,
        SEIZURE
    }
}
