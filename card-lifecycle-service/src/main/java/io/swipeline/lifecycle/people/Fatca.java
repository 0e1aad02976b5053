package io.swipeline.lifecycle.people;

import io.swipeline.platform.values.Country;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Signs that a person may be taxed in the US. Each is given as the field that shows it. */
public final class Fatca {
    private static final Set<String> US = Set.of("US", "UM", "VI");
    private static final Pattern NO_HOME = Pattern.compile(
            "(?i)(?<!\\p{L})(p\\.? ?o\\.? ?box|post ?office ?box|postfach|postbus|c/o|care of)(?!\\p{L})");

    private Fatca() {}

    /** Any of these rules a person out. {@code documents} are the countries of their identity documents. */
    public static List<String> hard(PersonDetails person, List<Country> documents) {
        return signs(Map.of(
                "fatcaRelevant", Boolean.TRUE.equals(person.fatcaRelevant()),
                "nationality", US.contains(person.nationality().value()),
                "birthCountry", US.contains(person.birthCountry().value()),
                "address.country", US.contains(person.address().country().value()),
                "documentCountry", documents.stream().anyMatch(country -> US.contains(country.value()))));
    }

    /** These stand until the person gives another number or address. */
    public static List<String> soft(PersonDetails person) {
        return signs(Map.of(
                "mobileNumber",
                person.mobileNumber() != null && person.mobileNumber().startsWith("+1"),
                "address",
                NO_HOME.matcher(person.address().line1() + " "
                                + Objects.toString(person.address().line2(), ""))
                        .find()));
    }

    private static List<String> signs(Map<String, Boolean> shown) {
        return shown.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }
}
