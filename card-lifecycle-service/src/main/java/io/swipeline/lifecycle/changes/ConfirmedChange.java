package io.swipeline.lifecycle.changes;

import io.swipeline.lifecycle.confirmations.Consequence;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.platform.events.ChangeRequestChanged;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;

@Singleton
class ConfirmedChange implements Consequence {

    @Override
    public Purpose purpose() {
        return Purpose.CHANGE_REQUEST;
    }

    @Override
    public void follow(Tx tx, CustomerId customer, String id) {
        ChangeRequest request = ChangeRequests.find(tx, id).orElseThrow();
        ChangeRequests.checkWaiting(request);
        ChangeRequests.decide(tx, request, ChangeRequestChanged.Status.CONFIRMED);
    }
}
