package io.swipeline.credit.authorization;

import io.swipeline.credit.controls.Controls;
import io.swipeline.credit.creditlines.CreditSettings;
import io.swipeline.credit.fraud.FraudCases;
import jakarta.inject.Singleton;

/** All that a request is judged by. */
@Singleton
class Judges {

    private final Policy policy;
    private final Controls controls;
    private final FraudCases fraud;

    Judges(CreditSettings credit, ReserveSettings reserve, Controls controls, FraudCases fraud) {
        this.policy = Policy.of(credit, reserve);
        this.controls = controls;
        this.fraud = fraud;
    }

    Sitting sitting(boolean mayPostpone) {
        return new Sitting(policy, controls, fraud, mayPostpone);
    }
}
