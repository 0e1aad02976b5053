package io.swipeline.executor.signing;

import io.quarkus.runtime.Startup;
import io.swipeline.platform.values.MovementKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.Stream;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.WalletUtils;
import org.web3j.crypto.exception.CipherException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.kms.KmsClientBuilder;

@Startup
@Singleton
public class Signers {
    private static final String KEYSTORE = "keystore:";
    private static final String KMS = "kms:";

    private final List<Signer> draws;
    private final Signer treasury;

    Signers(SignerSettings settings) {
        draws = settings.drawKeys().stream()
                .map(key -> open("swipeline.signers.draw-keys", key.strip(), settings))
                .toList();
        treasury = open("swipeline.signers.treasury-key", settings.treasuryKey().strip(), settings);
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

    private static Signer open(String setting, String key, SignerSettings settings) {
        if (key.startsWith(KMS)) {
            return new KmsSigner(kms(settings), key.substring(KMS.length()));
        } else if (key.startsWith(KEYSTORE)) {
            return keystore(key.substring(KEYSTORE.length()), settings);
        } else if (key.matches("(0x)?[0-9a-fA-F]{64}")) {
            return new LocalSigner(Credentials.create(key));
        }
        throw new IllegalStateException(setting + " must hold 64 hexadecimal digits, keystore:PATH or kms:KEY_ID");
    }

    private static Signer keystore(String path, SignerSettings settings) {
        String password = settings.keystorePassword()
                .orElseThrow(
                        () -> new IllegalStateException("Set swipeline.signers.keystore-password to open " + path));
        try {
            return new LocalSigner(WalletUtils.loadCredentials(password, path));
        } catch (IOException | CipherException e) {
            throw new IllegalStateException(
                    "Cannot open the keystore " + path + ": check the file and its password", e);
        }
    }

    private static KmsClient kms(SignerSettings settings) {
        KmsClientBuilder builder = KmsClient.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder()
                        .connectionTimeout(settings.kmsTimeout())
                        .socketTimeout(settings.kmsTimeout()));
        settings.kmsRegion().map(Region::of).ifPresent(builder::region);
        settings.kmsEndpoint().ifPresent(builder::endpointOverride);
        return builder.build();
    }
}
