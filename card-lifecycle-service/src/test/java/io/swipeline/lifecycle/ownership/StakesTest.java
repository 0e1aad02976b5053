package io.swipeline.lifecycle.ownership;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StakesTest {

    /** Each word is company:holder:percent. */
    private static Map<String, Map<String, BigDecimal>> holders(String text) {
        return Stream.of(text.split(" ", -1))
                .map(word -> word.split(":", -1))
                .collect(Collectors.groupingBy(
                        one -> one[0],
                        Collectors.toMap(one -> one[1], one -> new BigDecimal(one[2]).movePointLeft(2))));
    }

    @ParameterizedTest
    @CsvSource({
        "A:p:30 A:B:50 B:q:75 B:r:25, q, 37.5",
        "A:p:15 A:B:50 B:p:25, p, 27.5",
        "A:A:20 A:p:20, p, 25",
        "A:B:50 A:p:20 B:A:40 B:q:60, p, 25",
        "A:B:100 B:C:99.999999 B:p:0.000001 C:B:100, p, 100",
        "A:B:70 A:p:30 B:C:100 C:B:100, p, 30"
    })
    void sharesMultiplyAlongChainsAddAcrossThemAndSurviveCycles(String structure, String person, BigDecimal percent) {
        assertThat(Stakes.of("A", holders(structure)).get(person).movePointRight(2))
                .isEqualByComparingTo(percent);
    }

    @Test
    void itAgreesWithPassingTheSharesOnUntilNoneAreLeft() {
        Random random = new Random(11);
        for (int round = 0; round < 100; round++) {
            Map<String, Map<String, BigDecimal>> holders = new HashMap<>();
            for (int company = 0; company < 5; company++) {
                Map<String, BigDecimal> shares = holders.computeIfAbsent("c" + company, any -> new HashMap<>());
                Stream.of("c", "c", "c", "p", "p")
                        .forEach(kind -> shares.merge(
                                kind + random.nextInt(5),
                                BigDecimal.valueOf(1 + random.nextInt(20), 2),
                                BigDecimal::add));
            }
            Map<String, BigDecimal> held = new HashMap<>(Map.of("c0", BigDecimal.ONE));
            for (int step = 0; step < 60; step++) {
                holders.forEach((company, shares) -> Optional.ofNullable(held.remove(company))
                        .ifPresent(part -> shares.forEach((holder, share) ->
                                held.merge(holder, part.multiply(share, MathContext.DECIMAL64), BigDecimal::add))));
            }
            held.keySet().removeAll(holders.keySet());

            assertThat(Stakes.of("c0", holders))
                    .hasSameSizeAs(held)
                    .allSatisfy((person, stake) ->
                            assertThat(stake).isCloseTo(held.get(person), Offset.offset(new BigDecimal("1e-10"))));
        }
    }
}
