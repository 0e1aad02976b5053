package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;

public record AccountId(String value) implements Id {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public AccountId {
        value = Id.check("acct", value);
    }

    public static AccountId next() {
        return new AccountId(Id.next("acct"));
    }

    @Override
    public String toString() {
        return value;
    }
}
