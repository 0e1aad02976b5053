package io.swipeline.sandbox.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.sandbox.processes.SandboxException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

final class TextFiles {
    private static final int MAX_BYTES = 1024 * 1024;

    private TextFiles() {}

    /** Reads a file that a person saved: UTF-8, or whatever its byte-order mark says. */
    static String read(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new SandboxException(file + " is over the limit of " + MAX_BYTES + " bytes");
        }
        try (BOMInputStream in = BOMInputStream.builder()
                .setPath(file)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get()) {
            Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : UTF_8;
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(in.readAllBytes()))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new SandboxException(file + " is not UTF-8. Save it as that, or as UTF-16");
        }
    }
}
