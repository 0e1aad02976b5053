package io.swipeline.lifecycle.kyc;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.changes.PendingChange;
import io.swipeline.platform.changes.SensitiveAction;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;

/** New cards are sent to this address, so changing it takes the customer's confirmation. */
@Singleton
class AddressChange implements SensitiveAction {

    private final Vault vault;

    AddressChange(Vault vault) {
        this.vault = vault;
    }

    @Override
    public String action() {
        return "change_address";
    }

    PendingChange request(Tx tx, CustomerId customer, Address address) {
        Applications.approved(tx, Customers.get(tx, customer));
        String summary = "Change your address to %s, %s %s, %s"
                .formatted(
                        address.line2() == null ? address.line1() : address.line1() + " " + address.line2(),
                        address.postalCode(),
                        address.city(),
                        address.country().value());
        return PendingChange.request(tx, this, customer, summary, vault.seal(Json.write(address)));
    }

    @Override
    public void run(Tx tx, CustomerId customer, String details) {
        Applications.approved(tx, Customers.lock(tx, customer));
        tx.run(
                "UPDATE kyc_applications SET address = ?::jsonb, address_unsent = true WHERE customer_id = ?",
                Json.read(vault.open(details), Address.class),
                customer);
        Errands.schedule(tx, Applications.ERRAND, customer);
    }
}
