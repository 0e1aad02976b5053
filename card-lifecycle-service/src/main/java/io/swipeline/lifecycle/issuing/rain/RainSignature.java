package io.swipeline.lifecycle.issuing.rain;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rain's answer to a request for a withdrawal's signature. */
record RainSignature(
        String status, @Nullable Long retryAfter, @Nullable List<JsonNode> parameters) {
    private static final int PARAMETERS = 7;
    private static final long MAX_WAIT_SECONDS = 600;

    /** Empty if it is neither pending nor whole. */
    Optional<CardIssuer.Signing> translated() {
        if ("pending".equals(status)) {
            return Optional.of(new CardIssuer.Signing(
                    Duration.ofSeconds(Math.min(MAX_WAIT_SECONDS, Math.max(1, requireNonNullElse(retryAfter, 1L)))),
                    null));
        }
        return Optional.ofNullable(parameters)
                .filter(given -> given.size() == PARAMETERS)
                .map(given -> new CardIssuer.Signing(
                        Duration.ZERO,
                        new CardIssuer.Signed(
                                new WalletAddress(given.get(0).asText()),
                                new WalletAddress(given.get(1).asText()),
                                new Usdc(Long.parseLong(given.get(2).asText())),
                                new WalletAddress(given.get(3).asText()),
                                time(given.get(4).asText()),
                                hex(given.get(5)),
                                hex(given.get(6)))));
    }

    private static Instant time(String text) {
        return text.matches("\\d+") ? Instant.ofEpochSecond(Long.parseLong(text)) : Instant.parse(text);
    }

    /** Bytes come as an array of numbers, in base64, or in hexadecimal. */
    private static String hex(JsonNode bytes) {
        if (bytes.isArray()) {
            return bytes.valueStream()
                    .map(one -> HexFormat.of().toHexDigits((byte) one.asInt()))
                    .collect(Collectors.joining("", "0x", ""));
        }
        return bytes.asText().matches("0x\\p{XDigit}+")
                ? bytes.asText().toLowerCase(Locale.ROOT)
                : "0x" + HexFormat.of().formatHex(Base64.getDecoder().decode(bytes.asText()));
    }
}
