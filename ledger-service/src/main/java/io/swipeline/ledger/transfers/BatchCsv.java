package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.values.InvalidValueException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads a batch as a spreadsheet saved it. It takes all of the file, or says which lines are wrong. */
final class BatchCsv {
    private static final int MAX_TITLE_ROWS = 20;
    private static final int MAX_COMPLAINTS = 20;

    /** As in "Amount ($)" or "Amount (in 1000 €)". */
    private static final Pattern OTHER_UNIT = Pattern.compile("[\\d\\p{Sc}&&[^€]]");

    /** Each with the headers that it goes by, in letters alone. */
    private enum Column {
        NAME("name|recipient|recipientname|beneficiary|beneficiaryname|payee|empfanger|empfaenger"),
        IBAN("iban|recipientiban|beneficiaryiban"),
        BIC("bic|recipientbic|swift|bicswift"),
        AMOUNT("(amount|betrag)(in)?(eur)?"),
        AMOUNT_CENTS("amountcents"),
        CURRENCY("currency|ccy|wahrung|waehrung"),
        DESCRIPTION("description|reference|purpose|verwendungszweck"),
        END_TO_END_ID("endtoendid"),
        DATE(".*date|.*datum|executeon");

        private final String headers;

        Column(String headers) {
            this.headers = headers;
        }

        static Optional<Column> named(String header) {
            String letters = Normalizer.normalize(header, Normalizer.Form.NFD)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z]", "");
            return Stream.of(values())
                    .filter(column -> letters.matches(column.headers))
                    .filter(column -> !(column.name().startsWith("AMOUNT")
                            && OTHER_UNIT.matcher(header).find()))
                    .findFirst();
        }
    }

    private record Row(long line, List<String> cells) {

        boolean isHeader() {
            return cells.stream()
                                    .map(Column::named)
                                    .flatMap(Optional::stream)
                                    .distinct()
                                    .count()
                            > 1
                    && cells.stream().anyMatch(cell -> Column.named(cell).equals(Optional.of(Column.IBAN)));
        }
    }

    private final Map<Column, Integer> places = new EnumMap<>(Column.class);
    private final int width;
    private final char separator;

    private BatchCsv(Row header, char separator) {
        this.separator = separator;
        width = header.cells().size();
        for (int place = 0; place < width; place++) {
            Column column = Column.named(header.cells().get(place)).orElse(null);
            if (column != null && places.put(column, place) != null) {
                throw refusal("Line %d has two columns for %s".formatted(header.line(), Json.name(column)));
            }
        }
        if (!places.containsKey(Column.NAME)
                || places.containsKey(Column.AMOUNT) == places.containsKey(Column.AMOUNT_CENTS)) {
            throw refusal("Line %d must have the columns name, iban, and amount in euros or else amountCents"
                    .formatted(header.line()));
        }
    }

    static List<Payment> read(String text) {
        for (char separator : ";,\t|".toCharArray()) {
            for (int titles = 0, start = 0; titles <= MAX_TITLE_ROWS && start < text.length(); titles++) {
                String line = text.substring(start).lines().findFirst().orElse("");
                if (isHeader(line, separator)) {
                    List<Row> rows = rows(text.substring(start), separator, titles);
                    return new BatchCsv(rows.get(0), separator).payments(rows.subList(1, rows.size()));
                }
                start += line.length() + (text.startsWith("\r\n", start + line.length()) ? 2 : 1);
            }
        }
        throw refusal(
                "None of the first " + MAX_TITLE_ROWS + " lines is a header with the columns name, iban and amount");
    }

    private static boolean isHeader(String line, char separator) {
        return new Row(0, List.of(line.split(Pattern.quote(String.valueOf(separator)), -1))).isHeader();
    }

    /** Those that are not empty, up to one more than a batch can have. */
    private static List<Row> rows(String text, char separator, long linesBefore) {
        List<Row> rows = new ArrayList<>();
        long line = linesBefore + 1;
        try (CSVParser parser = CSVFormat.EXCEL
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(false)
                .setTrailingData(false)
                .get()
                .parse(new StringReader(text))) {
            for (Iterator<CSVRecord> records = parser.iterator();
                    rows.size() <= BatchResource.MAX_TRANSFERS + 1 && records.hasNext();
                    line = linesBefore + parser.getCurrentLineNumber() + 1) {
                List<String> cells = records.next().stream()
                        .map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFC)
                                .replaceAll("[\\s\\p{Z}]+", " ")
                                .strip())
                        .toList();
                if (!cells.stream().allMatch(String::isEmpty)) {
                    rows.add(new Row(line, cells));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw refusal("Line " + line + " has a quotation mark that is not closed, or text after its closing one");
        }
        return rows;
    }

    private List<Payment> payments(List<Row> rows) {
        if (rows.isEmpty() || rows.size() > BatchResource.MAX_TRANSFERS) {
            throw refusal("The file must have 1 to " + BatchResource.MAX_TRANSFERS + " transfers under its header");
        }
        List<Payment> payments = new ArrayList<>();
        List<String> complaints = new ArrayList<>();
        for (Row row : rows) {
            try {
                payments.add(payment(row));
            } catch (InvalidValueException e) {
                complaints.add("Line " + row.line() + ": " + e.getMessage());
            }
        }
        if (!complaints.isEmpty()) {
            throw refusal(complaints.stream().limit(MAX_COMPLAINTS).collect(Collectors.joining(". "))
                    + (complaints.size() > MAX_COMPLAINTS ? ". " + complaints.size() + " lines in all are wrong" : ""));
        }
        return payments;
    }

    private Payment payment(Row row) {
        if (row.cells().size() < width
                || row.cells().stream().skip(width).anyMatch(cell -> separator == ',' || !cell.isEmpty())) {
            // As when a decimal comma, unquoted, has split an amount in two, or the file was cut short.
            throw new InvalidValueException("it has %d cells, and the header has %d"
                    .formatted(row.cells().size(), width));
        }
        text(row, Column.CURRENCY, "(?i)eur|€", "must be EUR");
        text(row, Column.DATE, "", "cannot differ by row; remove the column, and give executeOn for the whole batch");
        long cents = places.containsKey(Column.AMOUNT)
                ? parse(row, Column.AMOUNT, Amounts::cents)
                : Long.parseLong(required(
                        Column.AMOUNT_CENTS, text(row, Column.AMOUNT_CENTS, "\\d{1,12}", "must be a whole number")));
        if (cents < 1 || cents > Payment.MAX_CENTS) {
            throw new InvalidValueException("amount must be from 0.01 to " + BigDecimal.valueOf(Payment.MAX_CENTS, 2));
        }
        return new Payment(
                required(Column.NAME, printable(row, Column.NAME, Payment.MAX_NAME)),
                parse(row, Column.IBAN, Iban::new),
                text(row, Column.BIC, Payment.BIC, Payment.BIC_HINT),
                cents,
                printable(row, Column.DESCRIPTION, Payment.MAX_DESCRIPTION),
                text(row, Column.END_TO_END_ID, Payment.REFERENCE, Payment.REFERENCE_HINT));
    }

    private @Nullable String printable(Row row, Column column, int max) {
        return text(row, column, "\\P{Cc}{1," + max + "}", "must be at most " + max + " printable characters");
    }

    /** Null if the cell is empty, or the column is not there. */
    private @Nullable String text(Row row, Column column, String shape, String complaint) {
        String cell = cell(row, column);
        if (!cell.isEmpty() && !cell.matches(shape)) {
            throw new InvalidValueException(Json.name(column) + " " + complaint);
        }
        return cell.isEmpty() ? null : cell;
    }

    private <T> T parse(Row row, Column column, Function<String, T> parser) {
        try {
            return parser.apply(cell(row, column));
        } catch (InvalidValueException e) {
            throw new InvalidValueException(Json.name(column) + " " + e.getMessage());
        }
    }

    private String cell(Row row, Column column) {
        return Optional.ofNullable(places.get(column)).map(row.cells()::get).orElse("");
    }

    private static String required(Column column, @Nullable String value) {
        return Optional.ofNullable(value)
                .orElseThrow(() -> new InvalidValueException(Json.name(column) + " is required"));
    }

    private static ProblemException refusal(String detail) {
        return Problem.of(400, "invalid_file", detail + ". Nothing was imported.")
                .exception();
    }
}
