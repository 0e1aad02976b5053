package io.swipeline.lifecycle.businesses;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

public final class Businesses {

    private Businesses() {}

    public static Optional<Business> find(Tx tx, BusinessId id) {
        return tx.find(Business.class, "SELECT * FROM businesses WHERE id = ?", id);
    }

    /** For an id in a request's body. */
    public static void checkNamed(Tx tx, @Nullable BusinessId id) {
        if (id != null && find(tx, id).isEmpty()) {
            throw Problem.invalidField("businessId", "names no business").exception();
        }
    }
}
