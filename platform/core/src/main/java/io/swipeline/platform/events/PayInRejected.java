package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;

/** Money that came for an account is being sent back. */
public record PayInRejected(String payInId, AccountId accountId, long amountCents, Reason reason)
        implements AccountMessage {

    public enum Reason {
        NAME_MISMATCH,
        OVER_TRANSFER_LIMIT,
        OVER_MONTHLY_LIMIT,
        /** It is blocked, closing or closed. */
        ACCOUNT_BLOCKED,
        UNKNOWN_ACCOUNT
    }
}
