package io.swipeline.lifecycle.cards;

import io.swipeline.platform.api.Caller;

/** Who set a card's status. */
public enum Actor {
    CUSTOMER,
    PROGRAM,
    ADMIN,
    ISSUER;

    public static Actor of(Caller caller) {
        return caller.isAdmin() ? ADMIN : caller.customer().isPresent() ? CUSTOMER : PROGRAM;
    }
}
