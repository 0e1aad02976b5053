package io.swipeline.lifecycle.issuing.rain;

import io.swipeline.platform.secrets.Gcm;
import io.swipeline.platform.secrets.Randoms;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.Locale;
import javax.crypto.Cipher;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;

/** A key that we choose for one call, and that Rain encrypts a card's secrets under. */
final class RainSession {

    private static final int KEY_BYTES = 16;
    private static final int IV_BYTES = 16;
    private static final int PIN_BLOCK_LENGTH = 16;

    private final byte[] key = Randoms.bytes(KEY_BYTES);

    record Sealed(String iv, String data) {}

    static PublicKey publicKey(String pem) {
        try {
            byte[] encoded = Base64.getDecoder().decode(pem.replaceAll("-----[A-Z ]+-----|\\\\n|\\s", ""));
            return KeyFactory.getInstance("RSA").generatePublic(new X509EncodedKeySpec(encoded));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalStateException("swipeline.rain.public-key must be an RSA public key in PEM", e);
        }
    }

    /** What is encrypted is the key's base64 text, not its bytes. */
    String id(PublicKey rains, String hash) {
        try {
            Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding");
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    rains,
                    new OAEPParameterSpec(hash, "MGF1", new MGF1ParameterSpec(hash), PSource.PSpecified.DEFAULT));
            return Base64.getEncoder()
                    .encodeToString(cipher.doFinal(Base64.getEncoder().encode(key)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("swipeline.rain.oaep-hash does not suit swipeline.rain.public-key", e);
        }
    }

    String open(Sealed sealed) {
        return Gcm.decrypt(
                        key,
                        Base64.getDecoder().decode(sealed.iv()),
                        Base64.getDecoder().decode(sealed.data()))
                .orElseThrow(() -> new IllegalStateException(
                        "Rain's answer is under another key; check swipeline.rain.public-key"));
    }

    /** A PIN travels as an ISO 9564 block of format 2: a 2, the length, the digits, and then Fs. */
    Sealed sealPin(String pin) {
        String block = ("2" + Integer.toHexString(pin.length()).toUpperCase(Locale.ROOT) + pin
                        + "F".repeat(PIN_BLOCK_LENGTH))
                .substring(0, PIN_BLOCK_LENGTH);
        byte[] iv = Randoms.bytes(IV_BYTES);
        return new Sealed(
                Base64.getEncoder().encodeToString(iv),
                Base64.getEncoder().encodeToString(Gcm.encrypt(key, iv, block)));
    }

    String openPin(Sealed sealed) {
        String block = open(sealed);
        return block.substring(2, 2 + Character.digit(block.charAt(1), 16));
    }
}
