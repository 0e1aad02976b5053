package io.swipeline.sandbox.services;

import io.swipeline.sandbox.kms.KmsStandIn;
import io.swipeline.sandbox.state.JsonFiles;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.exception.CipherException;
import org.web3j.utils.Numeric;

/** How chain-executor is given its draw keys. */
public record DrawKeys(Map<String, String> settings) {
    private static final String SETTING = "SWIPELINE_SIGNERS_DRAW_KEYS";

    public static DrawKeys plain(List<String> keys) {
        return new DrawKeys(Map.of(SETTING, String.join(",", keys)));
    }

    /** The first in the KMS stand-in, the second in a keystore, and the rest as they are. */
    public static DrawKeys ofEveryKind(List<String> keys, Vertx vertx, Path data, String password) throws IOException {
        List<String> given = new ArrayList<>(keys);
        given.set(0, "kms:" + KmsStandIn.KEY_ID);
        if (keys.size() > 1) {
            try {
                Path file = data.resolve("keystore.json");
                JsonFiles.write(
                        file,
                        org.web3j.crypto.Wallet.createLight(password, ECKeyPair.create(Numeric.toBigInt(keys.get(1)))));
                given.set(1, "keystore:" + file);
            } catch (CipherException e) {
                throw new IOException(e);
            }
        }
        return new DrawKeys(Map.of(
                SETTING,
                String.join(",", given),
                "SWIPELINE_SIGNERS_KEYSTORE_PASSWORD",
                password,
                "SWIPELINE_SIGNERS_KMS_ENDPOINT",
                KmsStandIn.serve(vertx, keys.get(0)).toString(),
                "SWIPELINE_SIGNERS_KMS_REGION",
                "us-east-1",
                // With these set, the SDK looks nowhere else for credentials or settings.
                "AWS_ACCESS_KEY_ID",
                "sandbox",
                "AWS_SECRET_ACCESS_KEY",
                "sandbox",
                "AWS_EC2_METADATA_DISABLED",
                "true"));
    }
}
