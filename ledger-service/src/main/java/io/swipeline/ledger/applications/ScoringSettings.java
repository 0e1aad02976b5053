package io.swipeline.ledger.applications;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

@ConfigMapping(prefix = "swipeline.scoring")
public interface ScoringSettings {

    @WithDefault("12")
    int minAgeMonths();

    /** Of the total assets. */
    @WithDefault("1000")
    int minEquityBps();

    @WithDefault("500")
    int maxDefaultProbabilityBps();

    @WithDefault("0")
    int minPartnerScore();

    /** The share of a year's turnover that all of a business's card limits may come to. */
    @WithDefault("500")
    int turnoverBps();

    /** The share of its equity that our limit may come to. */
    @WithDefault("5000")
    int equityBps();

    @WithDefault("100000")
    long minLimitCents();

    @WithDefault("25000000")
    long maxLimitCents();
}
