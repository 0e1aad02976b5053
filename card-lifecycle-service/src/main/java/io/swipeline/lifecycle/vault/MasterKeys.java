package io.swipeline.lifecycle.vault;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.secrets.Digests;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** Wraps data keys, as in RFC 3394. A master key goes by a hash of itself, so it needs no name. */
final class MasterKeys {

    private static final int ID_DIGITS = 16;

    private final Map<String, SecretKeySpec> byId = new LinkedHashMap<>();

    MasterKeys(List<String> given) {
        for (String key : given.stream()
                .map(text -> text.strip().toLowerCase(Locale.ROOT))
                .toList()) {
            if (!key.matches("[0-9a-f]{64}")) {
                throw new IllegalStateException("Each of swipeline.vault.master-keys must be 64 hexadecimal digits");
            }
            byId.put(
                    Digests.sha256Hex(key).substring(0, ID_DIGITS),
                    new SecretKeySpec(HexFormat.of().parseHex(key), "AES"));
        }
    }

    /** The current one first. */
    List<String> ids() {
        return List.copyOf(byId.keySet());
    }

    WrappedKey wrap(String owner, byte[] key) {
        String current = ids().get(0);
        return new WrappedKey(owner, current, HexFormat.of().formatHex(apply(Cipher.ENCRYPT_MODE, current, key)));
    }

    byte[] unwrap(WrappedKey key) {
        return apply(Cipher.DECRYPT_MODE, key.masterKeyId(), HexFormat.of().parseHex(key.wrapped()));
    }

    private byte[] apply(int mode, String id, byte[] bytes) {
        try {
            Cipher cipher = Cipher.getInstance("AES/KW/NoPadding");
            cipher.init(mode, requireNonNull(byId.get(id), () -> "swipeline.vault.master-keys lacks the key " + id));
            return cipher.doFinal(bytes);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
