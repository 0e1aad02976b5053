package io.swipeline.gateway.adapter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.secrets.Secrets;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A request as it arrived, for checking its credentials. */
public record Webhook(MultiMap headers, Buffer body, Instant receivedAt) {
    /** How far a signed timestamp may be from our clock, either way. Stripe and Lithic both use five minutes. */
    private static final Duration TOLERANCE = Duration.ofMinutes(5);

    /** Empty if the header is missing. */
    public String header(String name) {
        return requireNonNullElse(headers.get(name), "").strip();
    }

    /** The HMAC of {@code prefix} and then the body's bytes, exactly as they came. */
    public byte[] hmac(String algorithm, byte[] key, String prefix) {
        try {
            Mac mac = Mac.getInstance(algorithm);
            mac.init(new SecretKeySpec(key, algorithm));
            mac.update(prefix.getBytes(UTF_8));
            return mac.doFinal(body.getBytes());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean hasHexHmac(String signature, Secrets secrets, String algorithm, String prefix) {
        return secrets.prove(
                signature.toLowerCase(Locale.ROOT),
                secret -> HexFormat.of().formatHex(hmac(algorithm, secret.getBytes(UTF_8), prefix)));
    }

    /** Whether the header holds the hexadecimal HMAC-SHA256 of the body under one of the secrets. */
    public boolean isSignedIn(String header, Secrets secrets) {
        return hasHexHmac(header(header), secrets, "HmacSHA256", "");
    }

    public boolean isRecent(String epochSeconds) {
        return epochSeconds.matches("[0-9]{1,12}")
                && Math.abs(Long.parseLong(epochSeconds) - receivedAt.getEpochSecond()) <= TOLERANCE.toSeconds();
    }
}
