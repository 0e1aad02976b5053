package io.swipeline.executor.signing;

import io.swipeline.platform.values.WalletAddress;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Sign;

/** A key in this process's memory. */
final class LocalSigner implements Signer {
    private final ECKeyPair keys;
    private final WalletAddress address;

    LocalSigner(Credentials credentials) {
        keys = credentials.getEcKeyPair();
        address = new WalletAddress(credentials.getAddress());
    }

    @Override
    public WalletAddress address() {
        return address;
    }

    @Override
    public Sign.SignatureData sign(byte[] digest) {
        return Sign.signMessage(digest, keys, false);
    }
}
