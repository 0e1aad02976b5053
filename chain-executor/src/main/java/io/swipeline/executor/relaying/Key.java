package io.swipeline.executor.relaying;

import io.swipeline.executor.signing.Signer;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.WalletAddress;
import java.util.Optional;

/** A key that this replica holds the lease on. One that has left the settings can no longer sign, only be followed. */
final class Key {
    private final WalletAddress address;
    private final MovementKind kind;
    private final Optional<Signer> signer;
    private volatile long minedNonces = -1;
    private volatile boolean retiring;
    private volatile boolean outOfGas;

    Key(WalletAddress address, MovementKind kind, Optional<Signer> signer) {
        this.address = address;
        this.kind = kind;
        this.signer = signer;
    }

    Key(Signer signer, MovementKind kind) {
        this(signer.address(), kind, Optional.of(signer));
    }

    Optional<Signer> signer() {
        return signer;
    }

    WalletAddress address() {
        return address;
    }

    MovementKind kind() {
        return kind;
    }

    boolean takesNewWork() {
        return signer.isPresent() && minedNonces >= 0 && !retiring && !outOfGas;
    }

    /** As last read from the chain; negative until then. */
    long minedNonces() {
        return minedNonces;
    }

    void sawMinedNonces(long count) {
        outOfGas &= count == minedNonces;
        minedNonces = count;
    }

    void sawOutOfGas(boolean refused) {
        outOfGas = refused;
    }

    /** A key that is about to go to another replica sends nothing new, so that it goes with nothing in flight. */
    void retire() {
        retiring = true;
    }

    boolean isRetiring() {
        return retiring;
    }
}
