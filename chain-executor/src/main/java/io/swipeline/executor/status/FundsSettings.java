package io.swipeline.executor.status;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.math.BigInteger;
import java.time.Duration;

/** The balances below which a wallet counts as running dry. */
@ConfigMapping(prefix = "swipeline.funds")
public interface FundsSettings {

    /** 0.005 ETH. */
    @WithDefault("5000000000000000")
    BigInteger lowGasWei();

    @WithDefault("100000")
    long lowTreasuryCents();

    @WithDefault("30s")
    Duration checkEvery();
}
