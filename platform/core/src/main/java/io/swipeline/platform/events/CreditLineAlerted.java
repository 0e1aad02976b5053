package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;

/** Something began that the customer should hear of. {@code line} is the credit line at that moment. */
public record CreditLineAlerted(AccountId accountId, Alert alert, CreditLineChanged line) implements AccountMessage {

    public enum Alert {
        /** The health factor is under 1.3. */
        HEALTH_AT_RISK,
        /** The due date is within seven days. */
        PAYMENT_DUE,
        OVERDUE,
        REVOCATION
    }
}
