package io.swipeline.sandbox.rain;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.secrets.Gcm;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.sandbox.state.JsonFiles;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;

/** Card numbers and PINs, under the key that a caller sends wrapped in its {@code SessionId} header. */
public final class RainSecrets {

    private static final int KEY_BITS = 2_048;
    private static final Pattern PIN_BLOCK = Pattern.compile("2(?=.{15}$)([4-9A-C])(\\d+)F*");

    private final Keys keys;
    private final RainCards cards;

    private record Keys(String publicKey, String privateKey) {}

    record Sealed(String iv, String data) {}

    record Numbers(Sealed encryptedPan, Sealed encryptedCvc) {}

    record Pin(Sealed encryptedPin) {}

    RainSecrets(Path file, RainCards cards) {
        this.keys = JsonFiles.readOrCreate(file, Keys.class, RainSecrets::generate);
        this.cards = cards;
    }

    /** X.509, in base64. */
    public String publicKey() {
        return keys.publicKey();
    }

    Numbers numbers(String cardId, String sessionId) {
        byte[] key = unwrap(sessionId);
        RainCards.Stored card = cards.get(cardId);
        return new Numbers(seal(key, card.pan()), seal(key, card.cvc()));
    }

    Pin pin(String cardId, String sessionId) {
        String pin = Optional.ofNullable(cards.get(cardId).pin())
                .orElseThrow(() -> new RainError(400, "Failed to get PIN, card does not have PIN set"));
        return new Pin(
                seal(unwrap(sessionId), "2%X%-14s".formatted(pin.length(), pin).replace(' ', 'F')));
    }

    RainCards.Card setPin(String cardId, String sessionId, JsonNode body) {
        Function<String, byte[]> part = name ->
                Base64.getDecoder().decode(body.at("/encryptedPin/" + name).asText());
        Matcher block = PIN_BLOCK.matcher(Gcm.decrypt(unwrap(sessionId), part.apply("iv"), part.apply("data"))
                .orElse(""));
        if (!block.matches()
                || Integer.parseInt(block.group(1), 16) != block.group(2).length()) {
            throw new RainError(400, "encryptedPin is not a PIN block under the session's key");
        }
        return cards.setPin(cardId, block.group(2));
    }

    private byte[] unwrap(String sessionId) {
        Base64.Decoder base64 = Base64.getDecoder();
        try {
            Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding");
            cipher.init(
                    Cipher.DECRYPT_MODE,
                    KeyFactory.getInstance("RSA")
                            .generatePrivate(new PKCS8EncodedKeySpec(base64.decode(keys.privateKey()))),
                    new OAEPParameterSpec("SHA-512", "MGF1", MGF1ParameterSpec.SHA512, PSource.PSpecified.DEFAULT));
            return base64.decode(cipher.doFinal(base64.decode(sessionId)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new RainError(400, "Invalid SessionId");
        }
    }

    private static Sealed seal(byte[] key, String text) {
        byte[] iv = Randoms.bytes(Gcm.IV_BYTES);
        return new Sealed(base64(iv), base64(Gcm.encrypt(key, iv, text)));
    }

    private static Keys generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(KEY_BITS);
            KeyPair pair = generator.generateKeyPair();
            return new Keys(
                    base64(pair.getPublic().getEncoded()),
                    base64(pair.getPrivate().getEncoded()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
