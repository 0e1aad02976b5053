package io.swipeline.ledger.payins;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        Jörg Müller      | MUELLER, JOERG        | true
        Jörg Müller      | Prof. Dr. jorg muller | true
        Anne-Marie Søren | Soren Anne Marie      | true
        Seán O'Brien     | SEAN OBRIEN           | true
        Jörg Müller      | Anna Müller           | false
        Jörg Müller      | Müller                | false
        Jörg Müller      | Jörg und Anna Müller  | false
        Dr.              | Mr.                   | false""")
    void caseAccentsOrderAndTitlesDoNotCount(String holder, String sender, boolean matches) {
        assertThat(Names.match(holder, sender)).isEqualTo(matches);
    }
}
