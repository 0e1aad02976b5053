package io.swipeline.lifecycle.labels;

import io.swipeline.platform.api.Removable;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Gcm;
import io.swipeline.platform.secrets.Randoms;
import jakarta.validation.constraints.NotNull;
import java.util.Base64;

/** AES-256-GCM in base64url: a 12-byte {@code iv}, and in {@code ct} the ciphertext and then its tag. */
public record EncryptedField(
        int v, @NotNull String iv, @NotNull String ct) {

    /** What {@link OrNone} reads an explicit null as. */
    public static final EncryptedField NONE = new EncryptedField(0, "", "");

    static final int MAX_TEXT_LENGTH = 2_000;

    public static final class OrNone extends Removable<EncryptedField> {
        public OrNone() {
            super(EncryptedField.class, NONE);
        }
    }

    static EncryptedField of(String text, byte[] key) {
        byte[] iv = Randoms.bytes(Gcm.IV_BYTES);
        return new EncryptedField(1, base64url(iv), base64url(Gcm.encrypt(key, iv, text)));
    }

    static String base64url(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    /** Throws a problem that names the field, unless this was made under the key. */
    public String decrypt(String field, byte[] key) {
        byte[] nonce = bytes(field + ".iv", iv);
        if (v != 1) {
            throw Problem.invalidField(field + ".v", "must be 1").exception();
        } else if (nonce.length != Gcm.IV_BYTES) {
            throw Problem.invalidField(field + ".iv", "must be " + Gcm.IV_BYTES + " bytes")
                    .exception();
        }
        String text = Gcm.decrypt(key, nonce, bytes(field + ".ct", ct))
                .orElseThrow(Problem.invalidField(
                        field, "was not encrypted under this customer's key, or has been changed")::exception);
        if (text.length() > MAX_TEXT_LENGTH) {
            throw Problem.invalidField(field, "must hold at most " + MAX_TEXT_LENGTH + " characters")
                    .exception();
        }
        return text;
    }

    private static byte[] bytes(String field, String text) {
        try {
            return Base64.getUrlDecoder().decode(text.strip().replace('+', '-').replace('/', '_'));
        } catch (IllegalArgumentException e) {
            throw Problem.invalidField(field, "must be base64url").exception();
        }
    }
}
