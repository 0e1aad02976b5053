package io.swipeline.lifecycle.mobile;

import io.swipeline.lifecycle.confirmations.Challenges;
import io.swipeline.lifecycle.confirmations.Consequence;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;

@Singleton
class VerifiedNumber implements Consequence {

    @Override
    public Purpose purpose() {
        return Purpose.MOBILE_NUMBER_VERIFICATION;
    }

    /** Codes that went to the old number end with it. */
    @Override
    public void follow(Tx tx, CustomerId customer, String number) {
        Customers.set(tx, customer, "mobile_number", number);
        Challenges.endCodes(tx, customer);
    }
}
