package io.swipeline.executor.signing;

import io.swipeline.platform.values.WalletAddress;
import org.web3j.crypto.Sign;

public interface Signer {

    WalletAddress address();

    /** Signs a Keccak-256 hash as it is, with a low s and a v of 27 or 28. */
    Sign.SignatureData sign(byte[] digest);
}
