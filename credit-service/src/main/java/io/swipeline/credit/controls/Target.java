package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swipeline.credit.accounts.Accounts;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.CustomerId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a new control is set on, and whose that is. A business's cash account is no one customer's. */
record Target(String id, @Nullable CustomerId customerId) {

    private static final Map<String, String> QUERIES = Map.of(
            "card", "SELECT id, customer_id FROM cards WHERE id = ?",
            "acct",
                    "SELECT id, CASE WHEN borrower IS NOT NULL OR business_id IS NULL THEN customer_id END AS customer_id FROM accounts WHERE id = ?",
            "cus", "SELECT customer_id AS id, customer_id FROM accounts WHERE customer_id = ?",
            "biz", "SELECT id FROM businesses WHERE id = ?");

    /** What has just been made may still be on its way here, so one that is unknown is waited for. */
    static Target find(Database database, Reach scope, @Nullable String scopeId) {
        if (scope.prefix().isEmpty()) {
            if (scopeId != null && !scopeId.strip().equalsIgnoreCase(Reach.PROGRAM)) {
                throw Problem.invalidField("scopeId", "must be left out for a scope of the whole program")
                        .exception();
            }
            return new Target(Reach.PROGRAM, null);
        }
        String id = Params.id("scopeId", requireNonNullElse(scopeId, ""), scope.prefix());
        return database.await(
                        Accounts.TIME_TO_ARRIVE,
                        tx -> tx.find(Target.class, requireNonNull(QUERIES.get(scope.prefix())), id))
                .orElseThrow(Problem.invalidField("scopeId", "names nothing that we know of")::exception);
    }
}
