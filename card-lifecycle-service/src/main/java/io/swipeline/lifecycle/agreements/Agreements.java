package io.swipeline.lifecycle.agreements;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

public final class Agreements {

    /** The current version of some terms, and when one customer accepted it, if they have. */
    public record CustomerAgreement(
            Agreement agreement, @Nullable Instant acceptedAt) {}

    private Agreements() {}

    public static void checkAccepted(Tx tx, CustomerId customer) {
        List<String> missing = current(tx, customer).stream()
                .filter(one -> one.agreement().required() && one.acceptedAt() == null)
                .map(one ->
                        one.agreement().key() + " version " + one.agreement().version())
                .toList();
        if (!missing.isEmpty()) {
            throw Problem.of(
                            409,
                            "agreements_not_accepted",
                            "The customer has yet to accept " + String.join(", ", missing))
                    .exception();
        }
    }

    static List<CustomerAgreement> current(Tx tx, CustomerId customer) {
        return tx.list(CustomerAgreement.class, """
                SELECT DISTINCT ON (key) to_json(a) AS agreement,
                    (SELECT accepted_at FROM acceptances WHERE customer_id = ? AND agreement_id = a.id)
                FROM agreements a ORDER BY key, version DESC""", customer);
    }
}
