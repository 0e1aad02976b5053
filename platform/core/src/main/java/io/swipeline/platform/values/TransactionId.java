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

    /** For something that moves money and is no card transaction, such as a deposit. It is the same for the same id. */
    public static TransactionId standingFor(String id) {
        return new TransactionId("txn" + id.substring(id.indexOf('_')));
    }

    @Override
    public String toString() {
        return value;
    }
}
