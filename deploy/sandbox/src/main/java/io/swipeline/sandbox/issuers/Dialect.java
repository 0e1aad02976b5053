package io.swipeline.sandbox.issuers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.state.Credentials;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** One issuer's wire format. A notice is phrased after the sale has been changed. */
interface Dialect {

    Map<String, String> sign(Credentials.Issuer credentials, String body);

    /** A request for a first hold or, if the sale has one, for more. */
    Hook request(Sale sale, long cents);

    boolean approves(Reply reply);

    /** The outcome of the last request. {@code first} says whether it was for the first hold. */
    List<Hook> decided(Sale sale, long cents, boolean first, boolean approved);

    List<Hook> reversed(Sale sale, long cents);

    List<Hook> expired(Sale sale, long cents);

    /** With no hold, a forced capture. If the sale is now closed, the last. */
    List<Hook> captured(Sale sale, long cents);

    List<Hook> refunded(Sale sale, long cents);

    /** Empty if the issuer does not hand its 3-D Secure challenges to the program. */
    default Optional<Hook> challenge(Sale sale, long cents, Instant expiresAt) {
        return Optional.empty();
    }

    default boolean capturesInParts() {
        return true;
    }

    static ObjectNode object() {
        return Json.MAPPER.createObjectNode();
    }

    static String newId() {
        return UUID.randomUUID().toString();
    }

    static byte[] hmac(byte[] key, String message) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac.doFinal(message.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static String hexHmac(String secret, String message) {
        return HexFormat.of().formatHex(hmac(secret.getBytes(UTF_8), message));
    }
}
