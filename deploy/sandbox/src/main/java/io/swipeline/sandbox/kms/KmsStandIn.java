package io.swipeline.sandbox.kms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;
import org.web3j.crypto.Hash;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/**
 * {@code GetPublicKey} and {@code Sign} for one secp256k1 key, in KMS's JSON protocol. Like the real one, it signs with
 * a random nonce, leaves s high half the time, gives no recovery id, and hashes anything not marked as a digest.
 */
public final class KmsStandIn {
    public static final String KEY_ID = "alias/swipeline-sandbox";

    private static final String MEDIA_TYPE = "application/x-amz-json-1.1";
    private static final ECDomainParameters CURVE = new ECDomainParameters(Sign.CURVE_PARAMS);

    private final BigInteger privateKey;

    private KmsStandIn(BigInteger privateKey) {
        this.privateKey = privateKey;
    }

    public static URI serve(Vertx vertx, String privateKey) {
        KmsStandIn kms = new KmsStandIn(Numeric.toBigInt(privateKey));
        Router router = Router.router(vertx);
        router.post("/")
                .handler(BodyHandler.create(false).setBodyLimit(Problem.MAX_BODY_BYTES))
                .handler(context -> {
                    try {
                        ObjectNode answer = kms.answer(
                                context.request(), Json.read(context.body().asString(), JsonNode.class));
                        Routes.send(context, answer.has("__type") ? 400 : 200, MEDIA_TYPE, answer);
                    } catch (IOException e) {
                        context.fail(e);
                    }
                });
        int port = Ports.free();
        Routes.listen(vertx, router, port);
        return Ports.url(port);
    }

    private ObjectNode answer(HttpServerRequest http, JsonNode request) throws IOException {
        ObjectNode answer = Json.MAPPER.createObjectNode();
        if (!String.valueOf(http.getHeader("Authorization")).startsWith("AWS4-HMAC-SHA256")) {
            return answer.put("__type", "MissingAuthenticationTokenException");
        } else if (!request.path("KeyId").asText().equals(KEY_ID)) {
            return answer.put("__type", "NotFoundException");
        }
        return switch (String.valueOf(http.getHeader("X-Amz-Target"))) {
            case "TrentService.GetPublicKey" ->
                answer.put("KeySpec", "ECC_SECG_P256K1").put("PublicKey", publicKey());
            case "TrentService.Sign" ->
                request.path("SigningAlgorithm").asText().equals("ECDSA_SHA_256")
                        ? answer.put(
                                "Signature",
                                sign(
                                        request.path("Message").binaryValue(),
                                        request.path("MessageType").asText()))
                        : answer.put("__type", "InvalidKeyUsageException");
            default -> answer.put("__type", "UnknownOperationException");
        };
    }

    private byte[] publicKey() throws IOException {
        AlgorithmIdentifier algorithm =
                new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, SECObjectIdentifiers.secp256k1);
        return new SubjectPublicKeyInfo(
                        algorithm, Sign.publicPointFromPrivate(privateKey).getEncoded(false))
                .getEncoded();
    }

    private byte[] sign(byte[] message, String messageType) throws IOException {
        ECDSASigner signer = new ECDSASigner();
        signer.init(true, new ECPrivateKeyParameters(privateKey, CURVE));
        BigInteger[] parts = signer.generateSignature(messageType.equals("DIGEST") ? message : Hash.sha256(message));
        return StandardDSAEncoding.INSTANCE.encode(CURVE.getN(), parts[0], parts[1]);
    }
}
