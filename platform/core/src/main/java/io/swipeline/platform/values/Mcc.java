package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.regex.Pattern;

/** A merchant category code: four digits. */
public record Mcc(@JsonValue String value) {
    private static final Pattern DIGITS = Pattern.compile("[0-9]{3,4}");

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Mcc {
        if (!isValid(value)) {
            throw new InvalidValueException("must be a merchant category code of four digits");
        }
        // A code that has been through a JSON number has lost its leading zero.
        value = value.length() == 3 ? "0" + value : value;
    }

    public static boolean isValid(String text) {
        return DIGITS.matcher(text).matches();
    }
}
