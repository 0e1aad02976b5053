package io.swipeline.lifecycle.businesses;

import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.errands.Runner;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import jakarta.inject.Singleton;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What every route under a business does. A change is answered once the business's standing has followed it. */
@Singleton
public class Clerk {
    private final Database database;
    private final Idempotency idempotency;
    private final Runner runner;
    private final Vault vault;

    Clerk(Database database, Idempotency idempotency, Runner runner, Vault vault) {
        this.database = database;
        this.idempotency = idempotency;
        this.runner = runner;
        this.vault = vault;
    }

    public <T> T read(String businessId, BiFunction<Tx, Business, T> work) {
        return database.read(tx -> work.apply(tx, Businesses.get(tx, id(businessId))));
    }

    public <T> T change(String businessId, BiFunction<Tx, Business, T> work) {
        T result = database.call(tx -> locked(tx, businessId, work));
        runner.await(Businesses.STANDING, id(businessId));
        return result;
    }

    /** Once for each idempotency key. A request can be personal, so only its keyed digest is kept. */
    public <T extends Record> T once(
            @Nullable String key,
            String businessId,
            Record request,
            Class<T> answer,
            BiFunction<Tx, Business, T> work) {
        Subject digest = new Subject(vault.digest(id(businessId) + Json.write(request)));
        T result = idempotency.once(
                key,
                "POST /v1/businesses " + request.getClass().getSimpleName(),
                digest,
                answer,
                tx -> locked(tx, businessId, work));
        runner.await(Businesses.STANDING, id(businessId));
        return result;
    }

    public static void checkRoom(long count, int max, String what) {
        if (count >= max) {
            throw Problem.limitReached("A business can have at most " + max + " " + what)
                    .exception();
        }
    }

    private static <T> T locked(Tx tx, String businessId, BiFunction<Tx, Business, T> work) {
        T result = work.apply(tx, Businesses.lock(tx, id(businessId)));
        Businesses.changed(tx, id(businessId));
        return result;
    }

    private static BusinessId id(String businessId) {
        return Params.required("businessId", businessId, BusinessId::new);
    }
}
