package io.swipeline.lifecycle.printing;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.Latin;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The address on a card's envelope, in the characters and lengths that card makers print. */
public record ShippingLabel(List<String> lines, Country country) {

    private static final String PRINTABLE =
            "[A-Za-z0-9 âäàáãåçñéêëèíîïìßøýôöòóõûüùúÿÂÄÀÁÃÅÇÑÉÊËÈÍÎÏÌØÝÔÖÒÓÕÛÜÙÚ¢.(+|&!*)/,%_?`:#@'=\"¡¿®©´÷-]+";
    private static final int MAX_LINE = 40;
    private static final int MAX_POSTAL_CODE = 9;
    private static final int MAX_CITY = 25;

    /** A business's card goes to the business, whose name then comes first. */
    public static ShippingLabel of(@Nullable String business, String person, Address to) {
        String street = to.line2() == null ? to.line1() : to.line1() + " " + to.line2();
        // A ZIP+4 fits without its hyphen.
        String postalCode =
                to.postalCode().length() > MAX_POSTAL_CODE ? to.postalCode().replaceAll("[ -]", "") : to.postalCode();
        Stream<String> upper = Stream.concat(Stream.ofNullable(business), Stream.of(person, street))
                .map(line -> printed(line, MAX_LINE));
        return new ShippingLabel(
                Stream.concat(
                                upper,
                                Stream.of(printed(postalCode, MAX_POSTAL_CODE) + " " + printed(to.city(), MAX_CITY)))
                        .toList(),
                to.country());
    }

    private static String printed(String text, int max) {
        String printable = text.replace('’', '\'')
                .codePoints()
                .mapToObj(ShippingLabel::printed)
                .collect(Collectors.joining());
        return printable.substring(0, Math.min(printable.length(), max)).strip();
    }

    private static String printed(int character) {
        String given = Character.toString(character);
        String plain =
                Character.isLowerCase(character) ? Latin.plain(given).toLowerCase(Locale.ROOT) : Latin.plain(given);
        return given.matches(PRINTABLE) ? given : plain.matches(PRINTABLE) ? plain : "?";
    }
}
