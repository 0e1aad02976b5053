package io.swipeline.lifecycle.secrets;

import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.crypto.RSADecrypter;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The RSA keys that devices encrypt PINs to. */
@Singleton
class PinKeys {

    private static final int BITS = 2_048;
    private static final Duration OVERLAP = Duration.ofDays(1);
    private static final String FIELD = "encryptedPin";

    private final Database database;
    private final Vault vault;
    private final Duration lifetime;

    /** {@code key} is the private JWK, sealed. */
    private record Stored(String id, String key, Instant publishedUntil) {}

    private record Spent(String keyId, String tag) {}

    private record Contents(@Nullable String pin) {}

    PinKeys(Database database, Vault vault, SecretSettings settings) {
        this.database = database;
        this.vault = vault;
        this.lifetime = settings.pinKeyLifetime();
    }

    Jwk latest() {
        return database.call(tx -> tx.find(
                        Stored.class, "SELECT * FROM pin_keys WHERE published_until > now() ORDER BY id DESC LIMIT 1"))
                .map(this::published)
                .orElseGet(this::rotate);
    }

    Jwk rotate() {
        try {
            String id = Id.next("pik");
            Stored fresh = new Stored(
                    id,
                    vault.seal(new RSAKeyGenerator(BITS).keyID(id).generate().toJSONString()),
                    Times.now().plus(lifetime));
            database.run(tx -> {
                tx.run(
                        "DELETE FROM pin_keys WHERE published_until < ?",
                        Times.now().minus(OVERLAP));
                tx.run("UPDATE pin_keys SET published_until = now() WHERE published_until > now()");
                tx.insert("pin_keys", List.of(fresh));
            });
            return published(fresh);
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    /** No failure carries its cause, which could quote the PIN. */
    String open(String compact, @Nullable String keyId) {
        try {
            JWEObject jwe = JWEObject.parse(compact.strip());
            if (!JWEAlgorithm.RSA_OAEP_256.equals(jwe.getHeader().getAlgorithm())
                    || !EncryptionMethod.A256CBC_HS512.equals(jwe.getHeader().getEncryptionMethod())
                    || jwe.getHeader().getCompressionAlgorithm() != null) {
                throw Problem.invalidField(FIELD, "must use RSA-OAEP-256 and A256CBC-HS512, uncompressed")
                        .exception();
            }
            Stored key = Params.text("keyId", keyId == null ? jwe.getHeader().getKeyID() : keyId)
                    .flatMap(id -> database.call(tx -> tx.find(
                            Stored.class,
                            "SELECT * FROM pin_keys WHERE id = ? AND published_until > ?",
                            id,
                            Times.now().minus(OVERLAP))))
                    .orElseThrow(Problem.invalidField("keyId", "names no current key; fetch the latest")::exception);
            jwe.decrypt(new RSADecrypter(privateKey(key)));
            spend(key, jwe);
            return Optional.ofNullable(Json.read(jwe.getPayload().toString(), Contents.class))
                    .map(Contents::pin)
                    .orElse("");
        } catch (ParseException | JOSEException | IllegalArgumentException | NullPointerException e) {
            throw Problem.invalidField(FIELD, "must be a compact JWE of {\"pin\":\"…\"} under the key that it names")
                    .exception();
        }
    }

    /** A JWE names no card. Whoever saw one could otherwise set it on a card of their own, and read the PIN back. */
    private void spend(Stored key, JWEObject jwe) {
        Spent spent =
                new Spent(key.id(), HexFormat.of().formatHex(jwe.getAuthTag().decode()));
        if (database.call(tx -> tx.insertNew("spent_pins", List.of(spent))) == 0) {
            throw Problem.invalidField(FIELD, "has been used before; encrypt the PIN afresh")
                    .exception();
        }
    }

    private Jwk published(Stored stored) {
        RSAKey key = privateKey(stored);
        return new Jwk(
                JWEAlgorithm.RSA_OAEP_256.getName(),
                key.getPublicExponent().toString(),
                stored.id(),
                "RSA",
                key.getModulus().toString(),
                "enc",
                null,
                null);
    }

    private RSAKey privateKey(Stored stored) {
        try {
            return RSAKey.parse(vault.open(stored.key()));
        } catch (ParseException e) {
            throw new IllegalStateException("The PIN key " + stored.id() + " cannot be read");
        }
    }
}
