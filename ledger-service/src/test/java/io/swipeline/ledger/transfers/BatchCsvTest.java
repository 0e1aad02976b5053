package io.swipeline.ledger.transfers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.documents.Texts;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchCsvTest {
    private static final String IBAN = "DE75512108001245126199";

    private static List<Payment> read(String text, String encoding) {
        return BatchCsv.read(Texts.decode(text.replace("$", IBAN).getBytes(Charset.forName(encoding))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void aFileIsTheSameHoweverItWasSaved(String encoding) {
        assertThat(
                        Stream.of(
                                "name,iban,amount,description\nZoë,$,1234.5,\"5 €, thanks\"",
                                "Payroll, \"March\r\n;;;\r\n\"Betrag (EUR)\";\"IBAN\";Empfänger;Verwendungszweck\r\n;;;\r\n1.234,50;de75 5121 0800 1245 1261 99; Zoë ;5 €, thanks\r\n\r\n",
                                "sep=\t\rNo.\tRecipient Name\tRECIPIENT_IBAN\tamountCents\tReference\r1\tZoë\t$\t123450\t\"5 €,\nthanks\"\r"))
                .allSatisfy(text -> assertThat(read(text, encoding))
                        .containsExactly(Payment.of("Zoë", new Iban(IBAN), 123_450, "5 €, thanks")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "12|1200",
                "0,5|50",
                "1,234.56|123456",
                "1 234,56 €|123456",
                "1'234.56|123456",
                "1.234.567|123456700",
                "EUR 7.10|710",
                "0.500|50",
                "1234.500|123450"
            })
    void anAmountIsReadInAnyStyle(String text, long cents) {
        assertThat(Amounts.cents(text)).isEqualTo(cents);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        A,$,1.234       | Line 4: amount is ambiguous
        A,$,12,50       | Line 4: it has 4 cells
        A,$             | Line 4: it has 2 cells
        A,$,0.125       | Line 4: amount has a fraction of a cent
        A,$,1.234.56    | Line 4: amount must be an amount
        A,$,12€50       | Line 4: amount must be an amount
            A,$,12,         | Line 4: it has 4 cells
            A,$,-5          | Line 4: amount must be an amount
        A,$,1.2E+7      | Line 4: amount must be an amount
        A,$,0           | Line 4: amount must be from 0.01
        ,$,1            | Line 4: name is required
        A,DE76512108001245126199,1 | Line 4: iban has wrong check digits
        "A,$,1          | Line 4 has a quotation mark""")
    void aBadRowIsRefusedWithItsLineAndCause(String row, String complaint) {
        assertThatThrownBy(() -> read("name,iban,amount\nB,$,1\n\n" + row, "UTF-8"))
                .hasMessageStartingWith(complaint);
    }

    @Test
    void aDateOnThe31stComesBackAfterFebruary() {
        Recurrence dates = new Recurrence(
                Recurrence.Frequency.MONTHLY, LocalDate.of(2028, 1, 31), LocalDate.of(2028, 4, 29), null);

        assertThat(LongStream.range(0, 5)
                        .mapToObj(dates::date)
                        .flatMap(Optional::stream)
                        .map(LocalDate::toString))
                .containsExactly("2028-01-31", "2028-02-29", "2028-03-31");
    }

    @Test
    void aFileInTwoEncodingsIsRefusedRatherThanGarbled() {
        // In Latin-1, "Ã«" is the two bytes of UTF-8's ë, and "é" is a byte that UTF-8 does not allow there.
        assertThatThrownBy(() -> read("name,iban,amount\nZoÃ«,$,1\nRené,$,1", "ISO-8859-1"))
                .hasMessageContaining("line 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Amount (£)|1|amount in euros",
                "Amount (in 1000 €)|1|amount in euros",
                "Amount (€);Ccy|1;USD|currency must be EUR"
            })
    void anAmountInAnotherUnitIsRefused(String header, String cells, String complaint) {
        assertThatThrownBy(() -> read("name;iban;" + header + "\nA;$;" + cells, "UTF-8"))
                .hasMessageContaining(complaint);
    }
}
