package io.swipeline.ledger.holders;

import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.internal.BusinessStanding;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Our copy of where each business's onboarding stands. A business has none until it has a profile. */
@Singleton
public class Standings {
    /** The errand that follows a change. */
    public static final String CHANGED = "standing-changed";

    private static final Duration TIME_TO_ARRIVE = Duration.ofSeconds(1);

    private final Database database;

    Standings(Database database) {
        this.database = database;
    }

    /** It guards the business's applications, and comes before any account's lock. */
    public static Optional<BusinessStanding> lock(Tx tx, BusinessId business) {
        return tx.find(BusinessStanding.class, "SELECT * FROM standings WHERE id = ? FOR NO KEY UPDATE", business);
    }

    public static boolean isAuthorized(Tx tx, BusinessId business, CustomerId customer) {
        return tx.exists("SELECT FROM standings WHERE id = ? AND authorized @> to_jsonb(?::text)", business, customer);
    }

    /** Throws a 409 that lists what the business lacks for that step. News of a change that was just made is waited for. */
    public BusinessStanding require(
            String step, BusinessId business, BiFunction<Tx, BusinessStanding, List<Missing>> lacking) {
        Function<Tx, Optional<BusinessStanding>> read =
                tx -> tx.find(BusinessStanding.class, "SELECT * FROM standings WHERE id = ?", business);
        return database.await(
                        TIME_TO_ARRIVE,
                        tx -> read.apply(tx)
                                .filter(standing -> lacking.apply(tx, standing).isEmpty()))
                .orElseGet(() -> database.call(tx -> {
                    Optional<BusinessStanding> last = read.apply(tx);
                    Problem.checkNothingMissing(
                            step,
                            last.map(standing -> lacking.apply(tx, standing))
                                    .orElse(List.of(
                                            new Missing("profile", business.value(), "The business has no profile"))));
                    return last.orElseThrow();
                }));
    }

    static void copy(Tx tx, BusinessStanding standing) {
        tx.saveIf("standings", "id", "standings.version < excluded.version", List.of(standing));
        Errands.schedule(tx, CHANGED, standing.id());
    }
}
