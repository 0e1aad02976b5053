package io.swipeline.lifecycle.printing;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Latin;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines on a card. The first is the holder's first names, a slash, and their last names. */
public record Embossing(String line1, @Nullable String line2) {

    static final int MAX_LENGTH = 21;
    private static final Pattern FORBIDDEN = Pattern.compile("[^A-Z0-9 ./-]");

    /** Takes the lines that were asked for, and with no first line makes one from the holder's name. */
    public static Embossing of(@Nullable String line1, @Nullable String line2, String firstName, String lastName) {
        String name = line("line1", line1 == null ? fitted(tidy(firstName), tidy(lastName)) : line1)
                .replaceAll(" ?/ ?", "/");
        if (!name.matches("[^/]+/[^/]+")) {
            throw Problem.invalidField("line1", "must have one / between the first and the last name")
                    .exception();
        }
        return new Embossing(name, line2 == null ? null : line("line2", line2));
    }

    /** The name as people write it. */
    public String name() {
        return line1.replace('/', ' ');
    }

    /** Middle names give way first, then the first name down to its initial, and last the end of the last name. */
    private static String fitted(String first, String last) {
        List<String> whole = Stream.of(first, first.replaceFirst(" .*", ""), first.replaceFirst("(.).*", "$1."))
                .map(given -> given + "/" + last)
                .toList();
        return whole.stream()
                .filter(line -> line.length() <= MAX_LENGTH)
                .findFirst()
                .orElseGet(() -> whole.get(2).substring(0, MAX_LENGTH));
    }

    private static String line(String field, String given) {
        String text = tidy(given);
        Matcher forbidden = FORBIDDEN.matcher(text);
        if (forbidden.find()) {
            throw Problem.invalidField(
                            field,
                            "cannot be embossed with \"%s\"; give it in A to Z, digits, spaces and . / -"
                                    .formatted(forbidden.group()))
                    .exception();
        } else if (text.length() > MAX_LENGTH) {
            throw Problem.invalidField(
                            field,
                            "must be at most %d characters, and as %s it has %d"
                                    .formatted(MAX_LENGTH, text, text.length()))
                    .exception();
        }
        return text;
    }

    /** In upper case, without accents or apostrophes. */
    public static String tidy(String text) {
        return Latin.plain(text.replaceAll("['’`´,]", ""))
                .replaceAll("\\s+", " ")
                .strip();
    }
}
