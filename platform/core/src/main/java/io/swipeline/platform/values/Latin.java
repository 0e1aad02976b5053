package io.swipeline.platform.values;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Spells Latin letters without their accents, the way that passports do. */
public final class Latin {

    private static final Map<String, String> SPELLED_OUT = Map.ofEntries(
            Map.entry("Ä", "AE"),
            Map.entry("Ö", "OE"),
            Map.entry("Ü", "UE"),
            Map.entry("ẞ", "SS"),
            Map.entry("Å", "AA"),
            Map.entry("Æ", "AE"),
            Map.entry("Ø", "OE"),
            Map.entry("Œ", "OE"),
            Map.entry("Þ", "TH"),
            Map.entry("Ð", "D"),
            Map.entry("Đ", "D"),
            Map.entry("Ħ", "H"),
            Map.entry("Ł", "L"),
            Map.entry("Ŋ", "N"),
            Map.entry("Ŧ", "T"));

    private Latin() {}

    /** In upper case. What is not a Latin letter stays as it is. */
    public static String plain(String text) {
        String spelled = Normalizer.normalize(text.toUpperCase(Locale.ROOT), Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(Character::toString)
                .map(letter -> SPELLED_OUT.getOrDefault(letter, letter))
                .collect(Collectors.joining());
        return Normalizer.normalize(spelled, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("\\p{Pd}", "-");
    }
}
