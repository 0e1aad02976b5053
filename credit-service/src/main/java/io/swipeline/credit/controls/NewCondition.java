package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** It has values to {@code include}, or values to {@code exclude}. */
public record NewCondition(
        @Nullable Dimension type,
        @Nullable List<@Nullable Code> include,
        @Nullable List<@Nullable Code> exclude) {

    /** One value, which may come as a string or as a number. */
    public record Code(@JsonValue String text, boolean wasNumber) {

        @JsonCreator
        static Code of(String text) {
            return new Code(text, false);
        }

        @JsonCreator
        static Code of(long number) {
            return new Code(Long.toString(number), true);
        }
    }

    /** Spells its values our way and sorts them, or throws a problem. The place goes before each field's name. */
    Condition checked(String place) {
        if (type == null) {
            throw Problem.invalidField(place + "type", "is required").exception();
        } else if ((include == null) == (exclude == null)) {
            throw Problem.invalidField(place + "include", "or else exclude is required, and not both")
                    .exception();
        }
        return new Condition(type, parse(type, place + "include", include), parse(type, place + "exclude", exclude));
    }

    private static @Nullable List<String> parse(Dimension type, String field, @Nullable List<@Nullable Code> codes) {
        if (codes == null) {
            return null;
        } else if (codes.isEmpty() || codes.size() > Condition.MAX_VALUES) {
            throw Problem.invalidField(field, "must have 1 to " + Condition.MAX_VALUES + " values")
                    .exception();
        }
        Set<String> values = new TreeSet<>();
        for (int index = 0; index < codes.size(); index++) {
            Code code = requireNonNullElse(codes.get(index), Code.of(""));
            values.add(Params.required(field + "." + index, code.text(), text -> type.parse(text, code.wasNumber())));
        }
        return List.copyOf(values);
    }
}
