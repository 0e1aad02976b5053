package io.swipeline.ledger.payins;

import io.swipeline.platform.values.Latin;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Whether two names are one person's: case, accents, order and titles aside. */
final class Names {
    private static final Set<String> TITLES = Set.of(
            "MR MRS MS MISS MX DR PROF PHD MD SIR DAME HERR HERRN FRAU DIPL ING MED RER NAT MME MLLE SRA SIG DOTT"
                    .split(" "));

    private Names() {}

    /** A bank may give Müller as MUELLER or as MULLER. */
    static boolean match(String one, String other) {
        return !words(one).isEmpty() && !Collections.disjoint(spellings(one), spellings(other));
    }

    private static List<List<String>> spellings(String name) {
        return List.of(
                words(name),
                words(Normalizer.normalize(name, Normalizer.Form.NFD)
                        .replaceAll("\\p{M}", "")
                        .replaceAll("[Øø]", "O")));
    }

    private static List<String> words(String name) {
        return Pattern.compile("[^\\p{L}\\p{N}]+")
                .splitAsStream(Latin.plain(name).replaceAll("['’`]", ""))
                .filter(word -> !word.isEmpty() && !TITLES.contains(word))
                .sorted()
                .toList();
    }
}
