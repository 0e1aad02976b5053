package io.swipeline.executor.signing;

import io.quarkus.runtime.Startup;
import io.swipeline.platform.values.MovementKind;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.Stream;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.ECKeyPair;

@Startup
@Singleton
public class Signers {
    private final List<Signer> draws;
    private final Signer treasury;

    Signers(SignerSettings settings) {
        draws = settings.drawKeys().stream()
                .map(key -> open("swipeline.signers.draw-keys", key.strip()))
                .toList();
        treasury = open("swipeline.signers.treasury-key", settings.treasuryKey().strip());
        if (Stream.concat(draws.stream(), Stream.of(treasury))
                        .map(Signer::address)
                        .distinct()
                        .count()
                <= draws.size()) {
            throw new IllegalStateException("A key stands twice in swipeline.signers; each must have one use");
        }
    }

    public List<Signer> of(MovementKind kind) {
        return kind == MovementKind.DRAW ? draws : List.of(treasury);
    }

    /** A key that holds nothing and that no contract trusts. */
    public static Signer throwaway() {
        return new LocalSigner(Credentials.create(ECKeyPair.create(new BigInteger(255, new SecureRandom()))));
    }

    private static Signer open(String setting, String key) {
        if (!key.matches("(0x)?[0-9a-fA-F]{64}")) {
            throw new IllegalStateException(setting + " must hold private keys of 64 hexadecimal digits");
        }
        return new LocalSigner(Credentials.create(key));
    }
}
