package io.swipeline.lifecycle.customers;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import java.util.List;
import java.util.Optional;

public final class Customers {

    private Customers() {}

    public static Optional<Customer> find(Tx tx, CustomerId id) {
        return tx.find(Customer.class, "SELECT * FROM customers WHERE id = ?", id);
    }

    static Customer add(Tx tx, Customer customer) {
        // A wallet has one debt at the hub, so two accounts on it could each spend the whole line.
        if (tx.insertNew("customers", List.of(customer)) == 0) {
            throw Problem.of(409, "wallet_in_use", "Another customer has this wallet", "wallet")
                    .exception();
        }
        tx.publish(customer.event());
        return customer;
    }
}
