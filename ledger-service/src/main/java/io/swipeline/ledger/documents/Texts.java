package io.swipeline.ledger.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.platform.problems.Problem;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a text file in whichever encoding it was saved. */
public final class Texts {
    private static final int SAMPLE = 200;

    private Texts() {}

    /** UTF-16 with or without a byte order mark; else UTF-8; else Windows-1252, of which any bytes are some text. */
    public static String decode(byte @Nullable [] given) {
        byte[] bytes = given == null ? new byte[0] : given;
        int mark = bytes.length < 2
                ? 0
                : Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
        IntUnaryOperator zeros = parity -> (int) IntStream.range(0, Math.min(SAMPLE, bytes.length))
                .filter(i -> i % 2 == parity && bytes[i] == 0)
                .count();
        String text;
        if (mark == 0xFEFF
                || mark == 0xFFFE
                || zeros.applyAsInt(0) + zeros.applyAsInt(1) > Math.min(SAMPLE, bytes.length) / 4) {
            text = new String(
                    bytes,
                    mark == 0xFFFE || (mark != 0xFEFF && zeros.applyAsInt(1) > zeros.applyAsInt(0))
                            ? StandardCharsets.UTF_16LE
                            : StandardCharsets.UTF_16BE);
        } else {
            try {
                text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            } catch (CharacterCodingException e) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        if (text.isBlank() || text.indexOf('\0') >= 0) {
            throw Problem.malformedBody(
                            text.isBlank() ? "is empty" : "is not a text file; a spreadsheet must be saved as CSV")
                    .exception();
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
