package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A request to close an account has a new status. The higher {@code version} is the newer. */
public record ClosureChanged(
        String closureId,
        AccountId accountId,
        Status status,
        LocalDate legalClosureDate,
        @Nullable Failure failure,
        long version)
        implements AccountMessage {

    public enum Status {
        /** The admin key asked for it, and the program has yet to acknowledge it. */
        INITIATED,
        CONFIRMED,
        IN_PROGRESS,
        COMPLETED,
        FAILED,
        REVOKED
    }

    public enum Failure {
        ACCOUNT_INACTIVE,
        NEGATIVE_BALANCE,
        POSITIVE_BALANCE,
        /** Never given: a cash account bears no interest, and a credit account's is billed first. */
        ACCRUED_INTEREST,
        /** The admin key stopped it, or it is for an insolvency, which people must see to. */
        FORCED_FAILURE
    }
}
