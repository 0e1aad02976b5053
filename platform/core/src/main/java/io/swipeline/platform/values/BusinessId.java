package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;

public record BusinessId(String value) implements Id {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public BusinessId {
        value = Id.check("biz", value);
    }

    public static BusinessId next() {
        return new BusinessId(Id.next("biz"));
    }

    @Override
    public String toString() {
        return value;
    }
}
