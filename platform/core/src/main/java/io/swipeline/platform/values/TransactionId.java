package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;

public record TransactionId(String value) implements Id {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public TransactionId {
        value = Id.check("txn", value);
    }

    public static TransactionId next() {
        return new TransactionId(Id.next("txn"));
    }

    @Override
    public String toString() {
        return value;
    }
}
