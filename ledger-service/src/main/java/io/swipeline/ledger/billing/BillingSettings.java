package io.swipeline.ledger.billing;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.billing")
public interface BillingSettings {

    /** A year, on what a revolving account carries over. An application keeps the rate that it was approved at. */
    @WithDefault("1490")
    int interestBps();

    /** From a bill to its direct debit, at the least. The bill is the notice that SEPA asks for. */
    @WithDefault("5")
    int noticeDays();

    /** The program's SEPA creditor identifier. Setting it switches business credit on. */
    Optional<String> creditorId();

    /** What every mandate's number must begin with. */
    Optional<String> mandatePrefix();
}
