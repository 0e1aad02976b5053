package io.swipeline.platform.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-GCM, with the 16-byte tag after the ciphertext. The key's length chooses AES-128 or AES-256. */
public final class Gcm {

    public static final int IV_BYTES = 12;
    private static final int TAG_BITS = 128;

    private Gcm() {}

    public static byte[] encrypt(byte[] key, byte[] iv, String text) {
        return encryptBytes(key, iv, text.getBytes(UTF_8));
    }

    public static byte[] encryptBytes(byte[] key, byte[] iv, byte[] plain) {
        try {
            return cipher(Cipher.ENCRYPT_MODE, key, iv).doFinal(plain);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Empty if it was made under another key, or has been changed. */
    public static Optional<String> decrypt(byte[] key, byte[] iv, byte[] data) {
        return decryptBytes(key, iv, data).map(plain -> new String(plain, UTF_8));
    }

    public static Optional<byte[]> decryptBytes(byte[] key, byte[] iv, byte[] data) {
        try {
            return data.length < TAG_BITS / Byte.SIZE
                    ? Optional.empty()
                    : Optional.of(cipher(Cipher.DECRYPT_MODE, key, iv).doFinal(data));
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    private static Cipher cipher(int mode, byte[] key, byte[] iv) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(TAG_BITS, iv));
        return cipher;
    }
}
