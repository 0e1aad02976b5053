package io.swipeline.executor.signing;

import io.swipeline.platform.values.WalletAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;
import org.web3j.crypto.ECDSASignature;
import org.web3j.crypto.Keys;
import org.web3j.crypto.Sign;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.kms.model.GetPublicKeyResponse;
import software.amazon.awssdk.services.kms.model.KeySpec;
import software.amazon.awssdk.services.kms.model.MessageType;
import software.amazon.awssdk.services.kms.model.SigningAlgorithmSpec;

/** A key that never leaves AWS KMS. Its signatures are random, so the same call signed again has another hash. */
final class KmsSigner implements Signer {
    private final KmsClient kms;
    private final String keyId;
    private final BigInteger publicKey;
    private final WalletAddress address;

    KmsSigner(KmsClient kms, String keyId) {
        GetPublicKeyResponse key = kms.getPublicKey(request -> request.keyId(keyId));
        if (key.keySpec() != KeySpec.ECC_SECG_P256_K1) {
            throw new IllegalStateException(
                    "KMS key " + keyId + " is " + key.keySpecAsString() + ", not ECC_SECG_P256K1");
        }
        byte[] point = SubjectPublicKeyInfo.getInstance(key.publicKey().asByteArray())
                .getPublicKeyData()
                .getBytes();
        this.kms = kms;
        this.keyId = keyId;
        this.publicKey = Sign.publicFromPoint(point);
        this.address = new WalletAddress("0x" + Keys.getAddress(publicKey));
    }

    @Override
    public WalletAddress address() {
        return address;
    }

    @Override
    public Sign.SignatureData sign(byte[] digest) {
        // As a DIGEST, KMS signs the Keccak hash as it is. As a message, it would hash it again with SHA-256.
        byte[] der = kms.sign(request -> request.keyId(keyId)
                        .message(SdkBytes.fromByteArray(digest))
                        .messageType(MessageType.DIGEST)
                        .signingAlgorithm(SigningAlgorithmSpec.ECDSA_SHA_256))
                .signature()
                .asByteArray();
        try {
            BigInteger[] parts = StandardDSAEncoding.INSTANCE.decode(Sign.CURVE_PARAMS.getN(), der);
            // Ethereum takes only the low s, and needs a recovery id, which is found by trying each against the key.
            return Sign.createSignatureData(
                    new ECDSASignature(parts[0], parts[1]).toCanonicalised(), publicKey, digest);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
