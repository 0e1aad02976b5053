package io.swipeline.lifecycle.printing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.values.Country;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintingTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Jörg                  | Müller-Lüß                   | JOERG/MUELLER-LUESS
            Søren                 | O'Brien                      | SOEREN/OBRIEN
            Zoë                   | Łukasiewicz                  | ZOE/LUKASIEWICZ
            Anna Maria Magdalena  | Schmidt                      | ANNA/SCHMIDT
            Maximiliane           | Wolfeschlegel                | M./WOLFESCHLEGEL
            Hubert                | Wolfeschlegelsteinhausenberg | H./WOLFESCHLEGELSTEIN""")
    void aNameIsSpelledPlainlyAndMadeToFit(String first, String last, String line) {
        assertThat(Embossing.of(null, null, first, last).line1()).isEqualTo(line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ada Byron               | must have one /
            A/B/C                   | must have one /
            Ada/Byron!              | cannot be embossed with "!"
            Иван/Петров             | cannot be embossed with "И"
            Örjan Ödön/Österlöw     | as OERJAN OEDOEN/OESTERLOEW it has 24""")
    void aLineThatCannotBeEmbossedSaysWhy(String line, String cause) {
        assertThatThrownBy(() -> Embossing.of(line, null, "A", "B"))
                .hasMessageStartingWith("line1")
                .hasMessageContaining(cause);
    }

    @Test
    void aLabelKeepsWhatCanBePrintedAndFitsItsLines() {
        Address address = new Address(
                "ul. Żółkiewskiego 12",
                "m. 3",
                "Llanfairpwllgwyngyllgogerychwyrn",
                "X",
                "62701-1234",
                new Country("us"));
        assertThat(ShippingLabel.of(null, "Zoë Müller", address).lines())
                .containsExactly("Zoë Müller", "ul. Zólkiewskiego 12 m. 3", "627011234 Llanfairpwllgwyngyllgoger");
    }
}
