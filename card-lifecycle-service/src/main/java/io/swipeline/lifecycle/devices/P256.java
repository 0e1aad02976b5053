package io.swipeline.lifecycle.devices;

import io.swipeline.lifecycle.confirmations.Hex;
import io.swipeline.platform.problems.Problem;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import org.bouncycastle.crypto.ec.CustomNamedCurves;

/** ECDSA on P-256 with SHA-256. A key is its uncompressed point, in hexadecimal. */
final class P256 {

    /** What X.509 puts before the point. */
    private static final String HEADER = "3059301306072a8648ce3d020106082a8648ce3d030107034200";

    private static final int RAW_SIGNATURE_BYTES = 64;

    private P256() {}

    /** Takes a point, compressed or not, or the X.509 form that phones export. */
    static String key(String field, String given) {
        byte[] point = HexFormat.of().parseHex(Hex.digits(field, given).replaceFirst("^" + HEADER, ""));
        try {
            org.bouncycastle.math.ec.ECPoint decoded =
                    CustomNamedCurves.getByName("secp256r1").getCurve().decodePoint(point);
            if (!decoded.isInfinity()) {
                return HexFormat.of().formatHex(decoded.getEncoded(false));
            }
            throw new IllegalArgumentException("The point is at infinity");
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw Problem.invalidField(field, "must be a P-256 public key").exception();
        }
    }

    /** The signature is ASN.1, or r and s side by side as WebCrypto gives them. */
    static boolean verifies(String key, byte[] message, String signature) {
        byte[] bytes = HexFormat.of().parseHex(signature);
        try {
            Signature check = Signature.getInstance(
                    bytes.length == RAW_SIGNATURE_BYTES ? "SHA256withECDSAinP1363Format" : "SHA256withECDSA");
            check.initVerify(KeyFactory.getInstance("EC")
                    .generatePublic(new X509EncodedKeySpec(HexFormat.of().parseHex(HEADER + key))));
            check.update(message);
            return check.verify(bytes);
        } catch (GeneralSecurityException malformed) {
            return false;
        }
    }
}
