package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;

/** Names a draw or a return by its transaction and its place there, so that asking again gives the same name. */
public record MovementId(String value) implements Id {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public MovementId {
        value = Id.check("mov", value);
    }

    /** For one that belongs to no transaction. */
    public static MovementId next() {
        return new MovementId(Id.next("mov"));
    }

    public static MovementId of(TransactionId transaction, MovementKind kind, int sequence) {
        String stem = transaction.value().substring("txn_".length());
        return new MovementId("mov_" + stem + (kind == MovementKind.DRAW ? "_d" : "_r") + sequence);
    }

    @Override
    public String toString() {
        return value;
    }
}
