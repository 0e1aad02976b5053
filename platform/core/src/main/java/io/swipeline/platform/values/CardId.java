package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;

public record CardId(String value) implements Id {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public CardId {
        value = Id.check("card", value);
    }

    public static CardId next() {
        return new CardId(Id.next("card"));
    }

    @Override
    public String toString() {
        return value;
    }
}
