package io.swipeline.ledger.reconciliation;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.swipeline.platform.values.WalletAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.reconciliation")
public interface ReconciliationSettings {

    /** The wallet that pays returns. */
    WalletAddress treasuryAddress();

    /** Wallets that paid returns before, or are about to, during a rotation. */
    Optional<List<WalletAddress>> otherTreasuryAddresses();

    /** The first block to read. By default, the newest when the service first reaches the chain. */
    Optional<Long> startBlock();

    /** How long a difference counts as in flight. Keep it above credit-service's grace. */
    @WithDefault("5m")
    Duration patience();

    @WithDefault("10m")
    Duration every();
}
