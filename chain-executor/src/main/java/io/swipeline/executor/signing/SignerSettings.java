package io.swipeline.executor.signing;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A key is 64 hexadecimal digits, {@code keystore:} and a file's path, or {@code kms:} and an AWS KMS key's id. */
@ConfigMapping(prefix = "swipeline.signers")
public interface SignerSettings {

    /** The keys that may call the operator contract. They need gas, and hold no USDC. */
    List<String> drawKeys();

    /** The key of the wallet that pays returns. */
    String treasuryKey();

    Optional<String> keystorePassword();

    /** By default, the AWS SDK finds the region and the credentials in its usual places. */
    Optional<String> kmsRegion();

    /** For a VPC endpoint. */
    Optional<URI> kmsEndpoint();

    @WithDefault("1s")
    Duration kmsTimeout();
}
