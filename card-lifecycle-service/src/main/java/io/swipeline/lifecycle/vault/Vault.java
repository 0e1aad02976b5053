package io.swipeline.lifecycle.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.secrets.Gcm;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Gauges;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Keeps a key for each customer's labels, and one for what the service itself stores. Neither ever changes. */
@Startup
@Singleton
public class Vault {

    private static final int KEY_BYTES = 32;
    private static final int AT_A_TIME = 500;
    private static final Duration LOOK_EVERY = Duration.ofSeconds(3);

    private final Database database;
    private final MasterKeys masters;
    private final byte[] sealingKey;
    private final byte[] digestKey;
    private final Worker worker = new Worker("rewrap-keys", this::rewrap);

    Vault(Database database, VaultSettings settings, Gauges gauges) {
        this.database = database;
        this.masters = new MasterKeys(settings.masterKeys());
        if (database.call(tx -> tx.exists("SELECT FROM data_keys WHERE master_key_id <> ALL (?)", masters.ids()))) {
            throw new IllegalStateException(
                    "Some data keys are wrapped by a key that swipeline.vault.master-keys lacks. Put it back");
        }
        this.sealingKey = database.call(tx -> keyOf(tx, masters, "service"));
        this.digestKey = database.call(tx -> keyOf(tx, masters, "digests"));
        gauges.register(
                "swipeline.vault.keys.to.rewrap",
                "SELECT count(*) FROM data_keys WHERE master_key_id = ANY (?)",
                retiring());
    }

    void start(@Observes StartupEvent event) {
        if (!retiring().isEmpty()) {
            worker.start();
        }
    }

    void stop(@Observes ShutdownEvent event) {
        worker.close();
    }

    public byte[] keyOf(Tx tx, CustomerId customer) {
        return keyOf(tx, masters, customer.value());
    }

    public String seal(String text) {
        byte[] iv = Randoms.bytes(Gcm.IV_BYTES);
        return Base64.getEncoder().encodeToString(iv) + "."
                + Base64.getEncoder().encodeToString(Gcm.encrypt(sealingKey, iv, text));
    }

    /** The IV comes first. */
    public byte[] sealBytes(byte[] plain) {
        byte[] iv = Randoms.bytes(Gcm.IV_BYTES);
        byte[] data = Gcm.encryptBytes(sealingKey, iv, plain);
        return ByteBuffer.allocate(iv.length + data.length).put(iv).put(data).array();
    }

    public byte[] openBytes(byte[] sealed) {
        return Gcm.decryptBytes(
                        sealingKey,
                        Arrays.copyOf(sealed, Gcm.IV_BYTES),
                        Arrays.copyOfRange(sealed, Gcm.IV_BYTES, sealed.length))
                .orElseThrow(() -> new IllegalStateException("A sealed value has been changed"));
    }

    public String open(String sealed) {
        int dot = sealed.indexOf('.');
        return Gcm.decrypt(
                        sealingKey,
                        Base64.getDecoder().decode(sealed.substring(0, dot)),
                        Base64.getDecoder().decode(sealed.substring(dot + 1)))
                .orElseThrow(() -> new IllegalStateException("A sealed value has been changed"));
    }

    /** Tells whether two texts are the same. Unlike a plain hash, it cannot be found by trying every likely text. */
    public String digest(String text) {
        return HexFormat.of().formatHex(org.web3j.crypto.Hash.hmacSha512(digestKey, text.getBytes(UTF_8)));
    }

    private static byte[] keyOf(Tx tx, MasterKeys masters, String owner) {
        Supplier<Optional<WrappedKey>> stored =
                () -> tx.find(WrappedKey.class, "SELECT * FROM data_keys WHERE owner = ?", owner);
        return masters.unwrap(stored.get().orElseGet(() -> {
            tx.insertNew("data_keys", List.of(masters.wrap(owner, Randoms.bytes(KEY_BYTES))));
            return stored.get().orElseThrow();
        }));
    }

    private List<String> retiring() {
        return masters.ids().stream().skip(1).toList();
    }

    private Duration rewrap() {
        return database.call(tx -> {
            List<WrappedKey> old = tx.list(
                    WrappedKey.class,
                    "SELECT * FROM data_keys WHERE master_key_id = ANY (?) LIMIT ? FOR UPDATE SKIP LOCKED",
                    retiring(),
                    AT_A_TIME);
            tx.write(
                    "data_keys",
                    old,
                    old.stream()
                            .map(key -> masters.wrap(key.owner(), masters.unwrap(key)))
                            .toList());
            return old.size() == AT_A_TIME ? Duration.ZERO : LOOK_EVERY;
        });
    }
}
