package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;

/** A seizure as it now is. {@code amountCents} is the whole claim. The higher {@code version} is the newer. */
public record SeizureChanged(
        String seizureId, AccountId accountId, Status status, long amountCents, long paidCents, long version)
        implements AccountMessage {

    public enum Status {
        ACTIVE,
        FULFILLED,
        LIFTED
    }
}
