package io.swipeline.platform.events;

/** What an issuer is asking. */
public enum RequestKind {
    /** A hold for a purchase. For zero, it only checks the card. */
    PURCHASE,
    /** More on an existing hold. */
    INCREMENT,
    /** A purchase that is authorized and captured in one message, such as a PIN debit. */
    SINGLE_MESSAGE,
    /** Money coming to the card. Nothing is paid until it settles. */
    CREDIT,
    BALANCE_INQUIRY;

    public boolean takesMoney() {
        return this == PURCHASE || this == INCREMENT || this == SINGLE_MESSAGE;
    }
}
