package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.HexFormat;

/** One P-256 key on a customer's device. */
record Phone(KeyPair pair) {

    private static final int POINT_DIGITS = 130;

    static Phone withNewKey() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            return new Phone(generator.generateKeyPair());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Its uncompressed point. */
    String key() {
        String encoded = HexFormat.of().formatHex(pair.getPublic().getEncoded());
        return encoded.substring(encoded.length() - POINT_DIGITS);
    }

    JsonNode proofOf(String text) {
        return World.json("{'signature':'%s'}", sign(text.getBytes(UTF_8)));
    }

    JsonNode vouchFor(Phone second) {
        return World.json(
                "{'key':'%s','keyPurpose':'restricted','signature':'%s'}",
                second.key(), sign(HexFormat.of().parseHex(second.key())));
    }

    JsonNode askToView(String deviceId, JsonNode rsa) {
        String n = rsa.get("n").asText();
        return World.json(
                "{'deviceId':'%s','jwk':{'kty':'RSA','n':'%s','e':'AQAB','use':'enc'},'signature':'%s'}",
                deviceId, n, sign(("e:AQAB;kty:RSA;n:" + n + ";use:enc").getBytes(UTF_8)));
    }

    String sign(byte[] message) {
        try {
            Signature signature = Signature.getInstance("SHA256withECDSA");
            signature.initSign(pair.getPrivate());
            signature.update(message);
            return HexFormat.of().formatHex(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
