package io.swipeline.ledger.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** UTF-8 with a byte order mark, which is what makes a spreadsheet read it as that. */
public final class Csv {
    private Csv() {}

    /** A {@link BigDecimal} is written as a number, and anything else as text that cannot act as a formula. */
    public static byte[] write(List<String> header, List<List<Object>> rows) {
        StringBuilder text = new StringBuilder("\uFEFF");
        try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
            printer.printRecord(header);
            for (List<Object> row : rows) {
                printer.printRecord(row.stream()
                        .map(cell -> cell instanceof BigDecimal number
                                ? number.toPlainString()
                                : harmless(cell.toString())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(UTF_8);
    }

    /** A spreadsheet that splits at semicolons begins a cell after each of those too. */
    private static String harmless(String text) {
        return text.replaceAll("\\p{Cntrl}", " ").replaceAll("(^|;)(?=[\\s\\p{Z}\"]*[=+@＝＋－＠-])", "$1'");
    }
}
