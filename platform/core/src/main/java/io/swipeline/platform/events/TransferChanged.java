package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import org.jspecify.annotations.Nullable;

/** A SEPA credit transfer as it now is. The higher {@code version} is the newer. */
public record TransferChanged(
        String transferId,
        AccountId accountId,
        Status status,
        long amountCents,
        @Nullable String reason,
        long version) implements AccountMessage {

    public enum Status {
        CONFIRMATION_REQUIRED,
        /** It waits for its date. */
        SCHEDULED,
        /** Its money is reserved until the next run. */
        ACCEPTED,
        /** It is booked, and in a file for the bank. */
        EXECUTED,
        /** The account could not pay it. */
        DECLINED,
        CANCELED,
        /** The bank would not send it, and the money is back. */
        REJECTED,
        /** The recipient's bank sent it back. */
        RETURNED
    }
}
