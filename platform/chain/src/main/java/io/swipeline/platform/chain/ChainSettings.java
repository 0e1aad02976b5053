package io.swipeline.platform.chain;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.platform.values.WalletAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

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

    /** The most blocks in one request for logs. */
    @WithDefault("2000")
    int blocksAtATime();

    /** The contract that borrowers have opted in to. */
    WalletAddress operator();

    @WithDefault("card")
    OperatorKind operatorKind();

    WalletAddress usdc();

    WalletAddress hub();

    /** Whom drawn USDC comes from, if not from the hub itself. */
    Optional<WalletAddress> drawSource();

    default WalletAddress lender() {
        return drawSource().orElse(hub());
    }

    /** Where draws go. */
    WalletAddress settlementAddress();

    WalletAddress returnDesk();
}
