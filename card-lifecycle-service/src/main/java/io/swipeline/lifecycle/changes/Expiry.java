package io.swipeline.lifecycle.changes;

import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.events.ChangeRequestChanged;
import io.swipeline.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;

/** Tells a request's owner when nobody has answered it in time. */
@Singleton
class Expiry implements Errand {

    static final String KIND = "change-request-expiry";

    private final Database database;

    Expiry(Database database) {
        this.database = database;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String id) {
        return database.call(tx -> {
            Customers.lock(tx, ChangeRequests.find(tx, id).orElseThrow().customerId());
            ChangeRequest request = ChangeRequests.find(tx, id).orElseThrow();
            if (Instant.now().isBefore(request.expiresAt())) {
                return Optional.of(request.expiresAt());
            } else if (request.status() == ChangeRequestChanged.Status.CONFIRMATION_REQUIRED) {
                ChangeRequests.decide(tx, request, ChangeRequestChanged.Status.EXPIRED);
            }
            return DONE;
        });
    }
}
