package io.swipeline.ledger.bankfiles;

import io.swipeline.platform.values.Latin;
import java.util.Locale;
import java.util.stream.Collectors;

/** Our ids and texts as SEPA's character set allows them. */
final class Wire {
    private Wire() {}

    static String id(String ours) {
        return ours.replace('_', '-').toUpperCase(Locale.ROOT);
    }

    static String ourId(String sent) {
        return sent.replace('-', '_').toLowerCase(Locale.ROOT);
    }

    /** Accents are spelled out or dropped, and what is still not allowed becomes a full stop. */
    static String text(String given, int max) {
        String plain = given.codePoints()
                .mapToObj(Character::toString)
                .map(letter -> letter.equals(letter.toUpperCase(Locale.ROOT))
                        ? Latin.plain(letter)
                        : Latin.plain(letter).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining())
                .replace('&', '+')
                .replaceAll("[^\\p{Alnum} /?:().,'+-]", ".");
        return plain.isBlank() ? "." : plain.substring(0, Math.min(max, plain.length()));
    }
}
