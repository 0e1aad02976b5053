package io.swipeline.ledger.reconciliation;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.reconciliation")
public interface ReconciliationSettings {

    /** The wallet that pays returns. */
    WalletAddress treasuryAddress();

    /** Wallets that paid returns before, or are about to, during a rotation. */
    Optional<List<WalletAddress>> otherTreasuryAddresses();

    /** Whom drawn USDC comes from, if not from the hub itself. */
    Optional<WalletAddress> drawSource();

    /** The first block to read. By default, the newest when the service first reaches the chain. */
    Optional<Long> startBlock();

    /** The most blocks in one request for logs. */
    @WithDefault("2000")
    @Min(1)
    int blocksAtATime();

    /** How long a difference counts as in flight. Keep it above credit-service's grace. */
    @WithDefault("5m")
    Duration patience();

    @WithDefault("10m")
    Duration every();
}
