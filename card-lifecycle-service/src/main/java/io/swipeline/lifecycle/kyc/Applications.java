package io.swipeline.lifecycle.kyc;

import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.internal.UserNotice;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import java.util.Optional;

public final class Applications {

    /** The errand that finds a prefunded customer's deposit address. */
    public static final String DEPOSIT_ADDRESS = "deposit-address";

    static final String ERRAND = "kyc";

    private Applications() {}

    public static Optional<Application> find(Tx tx, CustomerId customer) {
        return tx.find(Application.class, "SELECT * FROM kyc_applications WHERE customer_id = ?", customer);
    }

    /** Throws a 409 unless the customer is active and approved. */
    public static Application approved(Tx tx, Customer customer) {
        customer.checkActiveAndApproved();
        return find(tx, customer.id()).orElseThrow();
    }

    /** Has the user read from the issuer. If we do not know them yet, the poll that follows their creation will. */
    public static void heardOf(Tx tx, UserNotice notice) {
        tx.column(
                        String.class,
                        "SELECT customer_id FROM kyc_applications WHERE issuer_user_id = ? AND issuer = ?",
                        notice.issuerUserId(),
                        notice.issuer())
                .forEach(customer -> Errands.schedule(tx, ERRAND, customer));
    }
}
