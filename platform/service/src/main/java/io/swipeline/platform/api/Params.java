package io.swipeline.platform.api;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.BodyProblems;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.InvalidValueException;
import io.swipeline.platform.values.Money;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses path and query parameters, so that a bad one is a 400 that names it. */
public final class Params {
    private static final int MAX_LENGTH = 200;

    private Params() {}

    public static <T> T required(String name, String text, Function<String, T> parser) {
        if (text.length() > MAX_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            throw Problem.invalidField(name, "must be at most " + MAX_LENGTH + " printable characters")
                    .exception();
        }
        try {
            return parser.apply(text.strip());
        } catch (InvalidValueException e) {
            throw Problem.invalidField(name, String.valueOf(e.getMessage())).exception();
        }
    }

    public static <T> Optional<T> optional(String name, @Nullable String text, Function<String, T> parser) {
        return text == null || text.isBlank() ? Optional.empty() : Optional.of(required(name, text, parser));
    }

    /** An id in a path, of a kind that has no type of its own. */
    public static String id(String name, String text, String prefix) {
        return required(name, text, given -> Id.check(prefix, given));
    }

    public static Optional<String> text(String name, @Nullable String text) {
        return optional(name, text, Function.identity());
    }

    public static <E extends Enum<E>> Optional<E> choice(String name, @Nullable String text, Class<E> type) {
        return optional(
                name,
                text,
                given -> Arrays.stream(type.getEnumConstants())
                        .filter(constant -> Json.name(constant).equalsIgnoreCase(given))
                        .findAny()
                        .orElseThrow(
                                () -> new InvalidValueException(BodyProblems.mustBeOneOf(type.getEnumConstants()))));
    }

    public static Optional<Long> number(String name, @Nullable String text, long min, long max) {
        return optional(name, text, given -> {
            if (!given.matches("-?[0-9]{1,18}") || Long.parseLong(given) < min || Long.parseLong(given) > max) {
                throw new InvalidValueException("must be a whole number from " + min + " to " + max);
            }
            return Long.parseLong(given);
        });
    }

    /** An amount in a body, which must be above zero. */
    public static long cents(String name, long cents) {
        if (cents < 1 || cents > Money.MAX_CENTS) {
            throw Problem.invalidField(name, "must be from 1 to " + Money.MAX_CENTS)
                    .exception();
        }
        return cents;
    }

    public static Optional<Boolean> flag(String name, @Nullable String text) {
        return optional(name, text, given -> {
            if (!given.matches("(?i)true|false")) {
                throw new InvalidValueException("must be true or false");
            }
            return Boolean.parseBoolean(given);
        });
    }

    public static Optional<LocalDate> date(String name, @Nullable String text) {
        return optional(name, text, given -> {
            try {
                return LocalDate.parse(given.matches("[1-9]\\d{3}-.*") ? given : "");
            } catch (DateTimeException e) {
                throw new InvalidValueException("must be a date such as 2026-01-31");
            }
        });
    }

    public static Optional<Instant> time(String name, @Nullable String text) {
        return optional(name, text, given -> {
            try {
                // An offset's plus sign arrives as a space unless the caller escaped it.
                OffsetDateTime time = OffsetDateTime.parse(given.replace(' ', '+'));
                if (time.getYear() >= 1 && time.getYear() <= 9999) {
                    return time.toInstant();
                }
                throw new DateTimeException("The year is out of range");
            } catch (DateTimeException e) {
                throw new InvalidValueException("must be an RFC 3339 time such as 2026-01-31T09:30:00Z");
            }
        });
    }
}
