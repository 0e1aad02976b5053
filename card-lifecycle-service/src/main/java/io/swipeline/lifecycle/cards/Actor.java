package io.swipeline.lifecycle.cards;

import io.swipeline.platform.api.Caller;

/** Who set a card's status. */
public enum Actor {
    CUSTOMER,
    PROGRAM,
    ADMIN,
    ISSUER,
    /** The customer, by confirming fraud on it. Such a block does not pass to its successor. */
    FRAUD_CASE;

    public static Actor of(Caller caller) {
        return caller.isAdmin() ? ADMIN : caller.customer().isPresent() ? CUSTOMER : PROGRAM;
    }
}
