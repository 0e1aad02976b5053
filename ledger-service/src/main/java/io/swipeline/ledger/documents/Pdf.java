package io.swipeline.ledger.documents;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Lines and tables on A4 pages. Its one font has Latin, Greek and Cyrillic; any other letter shows as a question mark. */
public final class Pdf {
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final int MARGIN = 50;
    private static final int WIDTH = 495;
    private static final int TOP = 790;
    private static final int TEXT = 9;
    private static final int HEADING = 16;
    private static final int GAP = 6;

    private final PDDocument document;
    private final PDType0Font font;
    private final List<List<Mark>> pages = new ArrayList<>();
    private int height;

    /** Widths are in points, and those of a table come to 495. */
    public record Column(String title, int width, boolean numeric) {}

    private record Mark(String text, int size, int x, int y) {}

    private Pdf(PDDocument document) throws IOException {
        this.document = document;
        try (InputStream file = requireNonNull(PDDocument.class.getResourceAsStream(FONT))) {
            this.font = PDType0Font.load(document, file);
        }
    }

    public static byte[] write(String title, Consumer<Pdf> content) {
        try (PDDocument document = new PDDocument()) {
            document.getDocumentInformation().setTitle(title);
            Pdf pdf = new Pdf(document);
            pdf.mark(title, HEADING, MARGIN, pdf.advance(HEADING));
            pdf.space();
            content.accept(pdf);
            return pdf.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String money(long cents) {
        return String.format(Locale.US, "%,.2f", BigDecimal.valueOf(cents, 2));
    }

    public void line(String text) {
        row(List.of(new Column("", WIDTH, false)), List.of(text));
    }

    public void space() {
        height -= TEXT + GAP;
    }

    /** Its titles come again on each page. */
    public void table(List<Column> columns, List<List<String>> rows) {
        int titled = -1;
        for (List<String> row : rows) {
            height = height < MARGIN + 5 * (TEXT + GAP) ? 0 : height;
            if (height == 0 || titled != pages.size()) {
                row(
                        columns,
                        columns.stream()
                                .map(column -> column.title().toUpperCase(Locale.ROOT))
                                .toList());
                titled = pages.size();
            }
            row(columns, row);
        }
    }

    private void row(List<Column> columns, List<String> cells) {
        List<List<String>> wrapped = IntStream.range(0, cells.size())
                .mapToObj(i -> wrap(printable(cells.get(i)), columns.get(i).width() - GAP))
                .toList();
        for (int line = 0; line < wrapped.stream().mapToInt(List::size).max().orElse(0); line++) {
            int y = advance(TEXT + 2);
            int x = MARGIN;
            for (int i = 0; i < columns.size(); x += columns.get(i++).width()) {
                String text = line < wrapped.get(i).size() ? wrapped.get(i).get(line) : "";
                mark(text, TEXT, columns.get(i).numeric() ? x + columns.get(i).width() - widthOf(text) : x, y);
            }
        }
        height -= GAP - 2;
    }

    private int advance(int by) {
        if (height - by < MARGIN) {
            pages.add(new ArrayList<>());
            height = TOP;
        }
        height -= by;
        return height;
    }

    private void mark(String text, int size, int x, int y) {
        pages.get(pages.size() - 1).add(new Mark(printable(text), size, x, y));
    }

    private List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        for (String rest = text; !rest.isEmpty(); ) {
            int end = rest.length();
            while (end > 1 && widthOf(rest.substring(0, end)) > width) {
                int space = rest.lastIndexOf(' ', end - 1);
                end = space > 0 ? space : end - 1;
            }
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    private String printable(String text) {
        return text.replaceAll("[\\s\\p{Cntrl}]+", " ")
                .codePoints()
                .mapToObj(Character::toString)
                .map(letter -> widthOf(letter) < 0 ? "?" : letter)
                .collect(Collectors.joining());
    }

    /** Negative if the font lacks a letter. */
    private int widthOf(String text) {
        try {
            return Math.round(font.getStringWidth(text) * TEXT / 1_000);
        } catch (IOException | IllegalArgumentException e) {
            return -1;
        }
    }

    private byte[] finish() throws IOException {
        for (List<Mark> marks : pages) {
            PDPage page = new PDPage(PDRectangle.A4);
            document.addPage(page);
            marks.add(
                    new Mark("Page " + document.getNumberOfPages() + " of " + pages.size(), TEXT, MARGIN, MARGIN / 2));
            try (PDPageContentStream ink = new PDPageContentStream(document, page)) {
                for (Mark mark : marks) {
                    ink.beginText();
                    ink.setFont(font, mark.size());
                    ink.newLineAtOffset(mark.x(), mark.y());
                    ink.showText(mark.text());
                    ink.endText();
                }
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        document.save(bytes);
        return bytes.toByteArray();
    }
}
