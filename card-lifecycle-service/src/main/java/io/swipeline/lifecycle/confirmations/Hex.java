package io.swipeline.lifecycle.confirmations;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.problems.Problem;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

public final class Hex {

    private static final int MAX_BYTES = 8_192;

    private Hex() {}

    /** The field's digits in lower case, without any {@code 0x}. */
    public static String digits(String field, @Nullable String text) {
        String digits =
                requireNonNullElse(text, "").strip().toLowerCase(Locale.ROOT).replaceFirst("^0x", "");
        if (digits.length() > 2 * MAX_BYTES || digits.length() % 2 != 0 || !digits.matches("[0-9a-f]+")) {
            throw Problem.invalidField(
                            field, text == null ? "is required" : "must be 1 to " + MAX_BYTES + " bytes in hexadecimal")
                    .exception();
        }
        return digits;
    }
}
