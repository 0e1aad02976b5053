package io.swipeline.executor.signing;

import io.smallrye.config.ConfigMapping;
import java.util.List;

/** A key is 64 hexadecimal digits. */
@ConfigMapping(prefix = "swipeline.signers")
public interface SignerSettings {

    /** The keys that may call the operator contract. They need gas, and hold no USDC. */
    List<String> drawKeys();

    /** The key of the wallet that pays returns. */
    String treasuryKey();
}
