package io.swipeline.lifecycle.businesses;

import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.BusinessChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

public final class Businesses {
    /** The errand that works out where a business's onboarding stands. */
    public static final String STANDING = "business-standing";

    private Businesses() {}

    public static Optional<Business> find(Tx tx, BusinessId id) {
        return tx.find(Business.class, "SELECT * FROM businesses WHERE id = ?", id);
    }

    public static Business get(Tx tx, BusinessId id) {
        return find(tx, id).orElseThrow(Problem.notFound("business")::exception);
    }

    /** Whoever changes anything of a business's takes this lock first, and a customer's only after it. */
    public static Business lock(Tx tx, BusinessId id) {
        return tx.find(Business.class, "SELECT * FROM businesses WHERE id = ? FOR NO KEY UPDATE", id)
                .orElseThrow(Problem.notFound("business")::exception);
    }

    /** {@code assignments} is SQL, with a {@code ?} for each value. */
    public static Business update(Tx tx, BusinessId id, String assignments, Object... values) {
        Business changed = tx.revise(Business.class, "businesses", id, assignments, values);
        tx.publish(new BusinessChanged(id, changed.version()));
        return changed;
    }

    /** Has its standing worked out again, and that of each business which it or its people own or represent. */
    public static void changed(Tx tx, BusinessId id) {
        tx.column(String.class, """
            WITH RECURSIVE affected (id) AS (
                SELECT id FROM businesses WHERE id = ?
                UNION SELECT dependent_id FROM business_links JOIN affected ON source_id = affected.id)
            SELECT id FROM affected ORDER BY id""", id).forEach(one -> Errands.schedule(tx, STANDING, one));
    }

    /** For an id in a request's body. */
    public static void checkNamed(Tx tx, @Nullable BusinessId id) {
        if (id != null && find(tx, id).isEmpty()) {
            throw Problem.invalidField("businessId", "names no business").exception();
        }
    }
}
