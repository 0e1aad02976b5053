package io.swipeline.platform.values;

/** Who set a control. Each may change what the ones before it have set, and not the other way round. */
public enum Origin {
    CUSTOMER,
    PROGRAM,
    ADMIN;

    public boolean yieldsTo(Origin caller) {
        return compareTo(caller) <= 0;
    }
}
