package io.swipeline.lifecycle.documents;

import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file whose kind has been checked, in encrypted parts, so that it is never in memory more than once. */
public record Sealed(String mediaType, int bytes, String sha256, List<byte[]> parts) {
    static final int MAX_BYTES = 20 * 1024 * 1024;
    private static final int PART_BYTES = 256 * 1024;
    private static final int HEAD_BYTES = 1_024;

    public static Sealed read(InputStream file, DocumentType type, Vault vault) {
        MessageDigest digest = Digests.sha256();
        try (InputStream in = new DigestInputStream(file, digest)) {
            byte[] part = in.readNBytes(PART_BYTES);
            String mediaType = mediaTypeOf(part, type);
            List<byte[]> parts = new ArrayList<>();
            int bytes = 0;
            for (; part.length > 0; part = in.readNBytes(PART_BYTES)) {
                bytes += part.length;
                if (bytes > MAX_BYTES) {
                    throw Problem.bodyTooLarge(MAX_BYTES).exception();
                }
                parts.add(vault.sealBytes(part));
            }
            return new Sealed(mediaType, bytes, HexFormat.of().formatHex(digest.digest()), parts);
        } catch (IOException e) {
            throw Problem.malformedBody("was cut short, or is over " + MAX_BYTES + " bytes")
                    .exception();
        }
    }

    public BusinessDocument store(
            Tx tx, BusinessId business, DocumentType type, @Nullable String fileName, boolean fromRegister) {
        BusinessDocument document = new BusinessDocument(
                Id.next("doc"), business, type, fileName, mediaType, bytes, sha256, fromRegister, Times.now());
        tx.insert("documents", List.of(document));
        for (int position = 0; position < parts.size(); position++) {
            tx.execute("INSERT INTO document_parts VALUES (?, ?, ?)", document.id(), position, parts.get(position));
        }
        return document;
    }

    static byte[] open(Tx tx, BusinessDocument document, Vault vault) {
        ByteBuffer whole = ByteBuffer.allocate(document.bytes());
        for (int position = 0; whole.hasRemaining(); position++) {
            String part = tx.column(
                            String.class,
                            "SELECT encode(sealed, 'base64') FROM document_parts WHERE document_id = ? AND position = ?",
                            document.id(),
                            position)
                    .get(0);
            whole.put(vault.openBytes(Base64.getMimeDecoder().decode(part)));
        }
        if (!HexFormat.of().formatHex(Digests.sha256().digest(whole.array())).equals(document.sha256())) {
            throw new IllegalStateException("The parts of " + document.id() + " have been changed");
        }
        return whole.array();
    }

    /** By how the file begins, whatever it is called or sent as. */
    private static String mediaTypeOf(byte[] start, DocumentType type) {
        String head = new String(start, 0, Math.min(start.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        if (type == DocumentType.VIDEO) {
            if (head.startsWith("ftyp", 4)) {
                return "video/mp4";
            }
        } else if (head.replaceFirst("^(\u00EF\u00BB\u00BF)?\\s*", "").startsWith("%PDF-")) {
            return "application/pdf";
        } else if (head.startsWith("\u0089PNG\r\n")) {
            return "image/png";
        } else if (head.startsWith("\u00FF\u00D8\u00FF")) {
            return "image/jpeg";
        }
        throw Problem.of(
                        400,
                        "invalid_file",
                        "The body must be the file itself, and "
                                + (type == DocumentType.VIDEO ? "an MP4" : "a PDF, a PNG or a JPEG"))
                .exception();
    }
}
