package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;

public record CustomerId(String value) implements Id {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public CustomerId {
        value = Id.check("cus", value);
    }

    public static CustomerId next() {
        return new CustomerId(Id.next("cus"));
    }

    @Override
    public String toString() {
        return value;
    }
}
