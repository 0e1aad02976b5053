package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Set;

/** An ISO 3166 alpha-2 code, held in upper case. */
public record Country(@JsonValue String value) {

    private static final Set<String> KNOWN = Set.of(Locale.getISOCountries());

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Country {
        value = value.strip().toUpperCase(Locale.ROOT);
        if (!KNOWN.contains(value)) {
            throw new InvalidValueException("must be an ISO 3166 country code of two letters");
        }
    }
}
