package io.swipeline.lifecycle.confirmations;

/** What a confirmation is good for. The first three yield a token, and the others take effect by themselves. */
public enum Purpose {
    CARD_DETAILS,
    PIN_CHANGE,
    MOBILE_NUMBER_CHANGE,
    CHANGE_REQUEST,
    MOBILE_NUMBER_VERIFICATION,
    DEVICE_BINDING
}
