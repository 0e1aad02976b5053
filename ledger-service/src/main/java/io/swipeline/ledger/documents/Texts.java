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
    private static final char BROKEN = '\uFFFD';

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
                checkNotMixed(new String(bytes, UTF_8));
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

    /** Windows-1252 would garble every accent of a file that is UTF-8 but for a few bytes. */
    private static void checkNotMixed(String asUtf8) {
        long broken = asUtf8.chars().filter(letter -> letter == BROKEN).count();
        long accented = asUtf8.chars().filter(letter -> letter > 0x7F).count() - broken;
        if (accented >= broken) {
            long line = asUtf8.substring(0, asUtf8.indexOf(BROKEN) + 1).lines().count();
            throw Problem.malformedBody("is UTF-8, but line " + line + " is not; save it again in one encoding")
                    .exception();
        }
    }
}
