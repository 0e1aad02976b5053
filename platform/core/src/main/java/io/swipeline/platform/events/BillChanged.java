package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import java.time.LocalDate;

/** A bill was issued, or has a new status. The higher {@code version} is the newer. */
public record BillChanged(
        String billId, AccountId accountId, Status status, long dueCents, LocalDate dueDate, long version)
        implements AccountMessage {

    public enum Status {
        OPEN,
        PAID,
        /** The account is in dunning, and its cards are declined. */
        OVERDUE,
        /** What was left to pay of it is part of the next. */
        CARRIED_FORWARD
    }
}
