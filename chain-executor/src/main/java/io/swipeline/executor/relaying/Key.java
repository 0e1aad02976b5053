package io.swipeline.executor.relaying;

import io.swipeline.executor.signing.Signer;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.WalletAddress;

/** A key that this replica holds the lease on. */
final class Key {
    private final Signer signer;
    private final MovementKind kind;
    private volatile long minedNonces = -1;

    Key(Signer signer, MovementKind kind) {
        this.signer = signer;
        this.kind = kind;
    }

    Signer signer() {
        return signer;
    }

    WalletAddress address() {
        return signer.address();
    }

    MovementKind kind() {
        return kind;
    }

    /** As last read from the chain; negative until then. */
    long minedNonces() {
        return minedNonces;
    }

    void sawMinedNonces(long count) {
        minedNonces = count;
    }
}
