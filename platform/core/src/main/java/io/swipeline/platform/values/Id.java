package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonValue;
import com.github.f4b6a3.ulid.Ulid;
import com.github.f4b6a3.ulid.UlidCreator;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;

/** An identifier such as {@code card_01j9...}. Ids of one kind sort by the time they were made. */
public interface Id {
    Pattern SHAPE = Pattern.compile("[a-z]+_[0-9a-z_]{1,60}");

    @JsonValue
    String value();

    static String next(String prefix) {
        return prefix + "_" + UlidCreator.getMonotonicUlid().toLowerCase();
    }

    /** No id that is made from then on sorts before this one. */
    static String firstAt(String prefix, Instant time) {
        return prefix + "_" + Ulid.min(time.toEpochMilli()).toLowerCase();
    }

    static String check(String prefix, String text) {
        String id = text.strip().toLowerCase(Locale.ROOT);
        if (!id.startsWith(prefix + "_") || !SHAPE.matcher(id).matches()) {
            throw new InvalidValueException("must be an id that starts with " + prefix + "_");
        }
        return id;
    }
}
