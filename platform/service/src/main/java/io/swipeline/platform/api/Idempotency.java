package io.swipeline.platform.api;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes a POST safe to repeat: the key, the change and the answer commit together, or none does. */
@Singleton
public class Idempotency {
    public static final String HEADER = "Idempotency-Key";

    private final Database database;
    private final Caller caller;

    private record Stored(String fingerprint, String response) {}

    Idempotency(Database database, Caller caller) {
        this.caller = caller;
        this.database = database;
    }

    /**
     * Runs the work in a transaction, unless this key has succeeded on this route, in which case the first answer
     * stands. A failure stores nothing, so its key can be used again.
     */
    public <T extends Record> T once(
            @Nullable String header, String route, Record request, Class<T> answer, Function<Tx, T> work) {
        Optional<String> given = Params.text(HEADER, header);
        if (given.isEmpty()) {
            return database.call(work);
        }
        String key = own(given.get());
        String fingerprint = Digests.sha256Hex(Json.write(request));
        return database.call(tx -> {
            // A simultaneous request with the same key waits here until the first has committed or failed.
            String claim =
                    "INSERT INTO idempotency_keys (route, key, fingerprint) VALUES (?, ?, ?) ON CONFLICT DO NOTHING";
            if (tx.execute(claim, route, key, fingerprint) == 0) {
                return Json.read(replay(tx, route, key, fingerprint).orElseThrow(), answer);
            }
            T result = work.apply(tx);
            tx.execute(
                    "UPDATE idempotency_keys SET response = ? WHERE route = ? AND key = ?",
                    Json.write(result),
                    route,
                    key);
            return result;
        });
    }

    /**
     * As {@link #once}, for work that must first call an outside party. {@code preparation} runs outside any transaction,
     * and not at all if the key has succeeded. It may run twice, so it must be harmless by itself.
     */
    public <T extends Record> T onceAfter(
            @Nullable String header,
            String route,
            Record request,
            Class<T> answer,
            Supplier<Function<Tx, T>> preparation) {
        return Params.text(HEADER, header)
                .flatMap(
                        key -> database.call(tx -> replay(tx, route, own(key), Digests.sha256Hex(Json.write(request)))))
                .map(stored -> Json.read(stored, answer))
                .orElseGet(() -> once(header, route, request, answer, preparation.get()));
    }

    /** Each customer has keys of their own, so none can be given another's answer. */
    private String own(String key) {
        return caller.customer().map(CustomerId::value).orElse("") + ":" + key;
    }

    private static Optional<String> replay(Tx tx, String route, String key, String fingerprint) {
        Optional<Stored> stored =
                tx.find(Stored.class, "SELECT * FROM idempotency_keys WHERE route = ? AND key = ?", route, key);
        if (stored.isPresent() && !stored.get().fingerprint().equals(fingerprint)) {
            throw Problem.of(409, "idempotency_key_reused", "This key was used with another body", HEADER)
                    .exception();
        }
        return stored.map(Stored::response);
    }
}
