package io.swipeline.credit.facts;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.events.TransactionStatus;
import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.Fact.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PositionTest {

    /** Reads facts written as "kind key amount [position]", separated by semicolons. */
    private static List<Fact> facts(String text) {
        return Pattern.compile(";")
                .splitAsStream(text == null ? "" : text)
                .filter(fact -> !fact.isBlank())
                .map(fact -> fact.strip().split(" ", -1))
                .map(part -> new Fact(
                        Kind.valueOf(part[0].toUpperCase(Locale.ROOT)),
                        part[1],
                        Long.parseLong(part[2]),
                        part.length > 3 ? Long.parseLong(part[3]) : 0))
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            our approval holds            | raised a 100                   |                                                   | 100 | PENDING
            its notice is the same hold   | raised a 100                   | raised a 100                                      | 100 | PENDING
            the issuer's amount wins      | raised a 100                   | raised a 60                                       |  60 | PENDING
            a tip                         | raised a 100                   | captured c 120; closed - 0                        | 120 | CAPTURED
            a first parcel                | raised a 100                   | captured c 40                                     | 100 | PENDING
            a void                        | raised a 100                   | released r 100                                    |   0 | REVERSED
            overruled                     | raised a 100                   | declined a 0                                      |   0 | DECLINED
            only the increment overruled  | raised a 100; raised more 50   | declined more 0                                   | 100 | PENDING
            captured after a decline      | raised a 100                   | declined a 0; captured c 90                       |  90 | CAPTURED
            captured after expiry         | raised a 100                   | expired - 0; captured c 90                        |  90 | CAPTURED
            a refund with no purchase     |                                | refunded r 30                                     | -30 | REFUNDED
            a refund taken back           |                                | refunded r 30; refund_reversed u 30               |   0 | APPROVED
            a chargeback                  |                                | captured c 90; charged_back b 90                  |   0 | CHARGED_BACK
            a chargeback lost             |                                | captured c 90; charged_back b 90; chargeback_reversed b 90 | 90 | CAPTURED
            a reprocessed capture         |                                | captured c 90; capture_restated d 90              |  90 | CAPTURED
            undoing what never settled    | raised a 100                   | declined a 0; capture_reversed r 100              |   0 | DECLINED
            a statement covers a request  | raised a 100 0                 | stated s 80 1                                     |  80 | PENDING
            but not a later one           | raised a 100 0; raised b 50 1  | stated s 80 1                                     | 130 | PENDING
            an old statement is ignored   |                                | stated s 100 1; stated t 150 2                    | 150 | PENDING
            a statement revives a decline |                                | stated s 0 1; declined - 0 1; stated t 70 2       |  70 | PENDING
            a step and its notice         | stepped a 100 0                | stepped n 100 0                                   | 100 | PENDING
            a step resent under a new id  |                                | stepped n 100 0; stepped m 100 0                  | 100 | PENDING
            a step truly taken twice      |                                | stepped a 100 0; stepped b 150 100; stepped c 100 150; stepped d 150 100 | 150 | PENDING
            a refused step                | stepped a 100 0; stepped b 150 100 | step_refused n 150 100                        | 100 | PENDING
            a total with no start         | stepped a 100 0; stepped b 130 80  | stepped n 80 -1                               | 130 | PENDING
            two of them                   | stepped a 100 0                | stepped n 50 -1; stepped m 80 -1                  |  50 | PENDING
            """)
    void theTargetFollowsFromTheFacts(
            String story, String approved, String told, long target, TransactionStatus status) {
        Position position = Position.of(facts(told), facts(approved), Set.of("more"));
        assertThat(position.targetCents()).as(story).isEqualTo(target);
        assertThat(position.status()).as(story).isEqualTo(status);
    }

    @Test
    void aPurchaseThatNeverHappenedOwesNoFeeAndAReversedOneDoes() {
        assertThat(Position.of(facts("declined a 0"), facts("raised a 100"), Set.of())
                        .purchasedCents())
                .isZero();
        assertThat(Position.of(facts("released r 100"), facts("raised a 100"), Set.of())
                        .purchasedCents())
                .isEqualTo(100);
    }

    /** Few keys, amounts and positions, so that facts collide in every way. */
    @Provide
    Arbitrary<List<Fact>> anyFacts() {
        return Combinators.combine(
                        Arbitraries.of(Kind.class),
                        Arbitraries.of("a", "b", "c", "more"),
                        Arbitraries.of(0L, 50L, 100L, 150L),
                        Arbitraries.of(Fact.NEXT, 0L, 1L, 50L, 100L))
                .as(Fact::new)
                .list()
                .ofMaxSize(12);
    }

    @Property(seed = "20260131", tries = 3_000)
    void anyOrderAndAnyDuplicationGiveTheSamePosition(
            @ForAll("anyFacts") List<Fact> told, @ForAll("anyFacts") List<Fact> approved, @ForAll Random random) {
        assertThat(Position.of(redelivered(told, random), redelivered(approved, random), Set.of("more")))
                .isEqualTo(Position.of(told, approved, Set.of("more")));
    }

    @Property(seed = "20260131")
    void aHoldWalkedInStepsEndsWhereItsLastStepDoes(@ForAll("levels") List<Long> levels, @ForAll Random random) {
        List<Fact> steps = new ArrayList<>();
        long hold = 0;
        for (long level : levels) {
            steps.add(new Fact(Kind.STEPPED, "n" + steps.size(), level, hold));
            hold = level;
        }
        assertThat(Position.of(redelivered(steps, random), List.of(), Set.of()).targetCents())
                .isEqualTo(hold);
    }

    @Provide
    Arbitrary<List<Long>> levels() {
        return Arbitraries.of(0L, 100L, 150L, 200L).list().ofMaxSize(8);
    }

    private static List<Fact> redelivered(List<Fact> facts, Random random) {
        List<Fact> all = new ArrayList<>();
        facts.forEach(fact -> all.addAll(Collections.nCopies(1 + random.nextInt(3), fact)));
        Collections.shuffle(all, random);
        return all;
    }
}
