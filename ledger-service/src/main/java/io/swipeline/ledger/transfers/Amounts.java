package io.swipeline.ledger.transfers;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.values.InvalidValueException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads euros as people and spreadsheets write them. */
final class Amounts {
    private static final Pattern SHAPE =
            Pattern.compile("(\\d{1,12}|[1-9]\\d{0,2}(?:([.,' ])\\d{3})(?:\\2\\d{3}){0,2})(?:([.,])(\\d+))?");

    private Amounts() {}

    static long cents(String given) {
        String text = given.replaceAll("[\\s\\p{Z}]+", " ")
                .replaceFirst("(?i)^ ?(€|EUR)|(€|EUR) ?$", "")
                .replace('’', '\'')
                .strip();
        Matcher parts = SHAPE.matcher(text);
        if (text.matches("[1-9]\\d{0,2}[.,]\\d{3}")) {
            throw new InvalidValueException(
                    "is ambiguous: " + text + " could be thousands or decimals; write it with two decimals");
        } else if (!parts.matches() || (parts.group(2) != null && parts.group(2).equals(parts.group(3)))) {
            throw new InvalidValueException("must be an amount in euros above zero, such as 1234.56 or 1.234,56");
        }
        String fraction = requireNonNullElse(parts.group(4), "") + "00";
        if (!fraction.substring(2).matches("0*")) {
            throw new InvalidValueException("has a fraction of a cent");
        }
        return Long.parseLong(parts.group(1).replaceAll("\\D", "") + fraction.substring(0, 2));
    }
}
