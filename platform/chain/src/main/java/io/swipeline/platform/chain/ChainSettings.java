package io.swipeline.platform.chain;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.swipeline.platform.values.WalletAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;

@ConfigMapping(prefix = "swipeline.chain")
public interface ChainSettings {

    /** JSON-RPC endpoints. One is used until it fails, and then the next. */
    List<URI> rpcUrls();

    /** An endpoint on any other chain is refused. */
    @WithDefault("8453")
    long id();

    @WithDefault("1s")
    Duration rpcTimeout();

    /** How many blocks a transaction is watched for a reorg. Base makes five a second. */
    @WithDefault("150")
    int depth();

    WalletAddress usdc();

    WalletAddress hub();

    /** Where draws go. */
    WalletAddress settlementAddress();

    WalletAddress returnDesk();
}
