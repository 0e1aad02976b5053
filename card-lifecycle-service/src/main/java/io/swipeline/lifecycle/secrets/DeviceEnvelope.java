package io.swipeline.lifecycle.secrets;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.RSAEncrypter;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64URL;
import io.swipeline.lifecycle.confirmations.KeyPurpose;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.confirmations.Tokens;
import io.swipeline.lifecycle.devices.Devices;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.security.interfaces.RSAPublicKey;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Secrets in a JWE, to a fresh RSA key that a bound device has signed. Nothing between us and the device can read them. */
@Path("/v1/cards")
public class DeviceEnvelope {

    private static final int MIN_BITS = 2_048;
    private static final int MAX_BITS = 8_192;
    private static final List<EncryptionMethod> METHODS = List.of(
            EncryptionMethod.A256GCM,
            EncryptionMethod.A256CBC_HS512,
            EncryptionMethod.A128GCM,
            EncryptionMethod.A128CBC_HS256);

    private final Guard guard;

    /** By default RSA-OAEP-256, which is the only {@code alg}, and A256GCM. */
    public record JweChoice(@Nullable String alg, @Nullable String enc) {}

    /** {@code signature} is by the device's unrestricted key. A PIN needs a {@code confirmationToken} as well. */
    public record SecureViewRequest(
            @NotNull String deviceId,
            @NotNull String signature,
            @NotNull @Valid Jwk jwk,
            @Nullable JweChoice jwe,
            @Nullable String confirmationToken,
            @Size(min = 1, max = 3) @Nullable List<@NotNull Secret> include) {}

    /** {@code data} is a compact JWE. */
    @Schema(name = "SecureView")
    public record SecureView(String data) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Contents(
            @Nullable String pan,
            @Nullable String cvc,
            @Nullable String pin,
            @Nullable YearMonth expiry) {}

    DeviceEnvelope(Guard guard) {
        this.guard = guard;
    }

    @POST
    @Path("/{id}/secure-view")
    @Scoped(Scope.CARDS_SECRETS_READ)
    @Operation(operationId = "revealToDevice", summary = "Read a card's secrets as a JWE for a bound device")
    public SecureView reveal(@RestPath String id, @NotNull @Valid SecureViewRequest request) throws JOSEException {
        RSAEncrypter encrypter = new RSAEncrypter(publicKey(request.jwk()));
        JWEHeader header = header(requireNonNullElse(request.jwe(), new JweChoice(null, null)), request.jwk());
        Set<Secret> secrets = Guard.wanted(request.include());
        Guard.Revealed revealed = guard.reveal(id, SecretAccess.Kind.SECURE_VIEW, secrets, (tx, card) -> {
            if (secrets.contains(Secret.PIN)) {
                Tokens.spend(
                        tx, request.confirmationToken(), card.customerId(), Purpose.CARD_DETAILS, Set.of(Secret.PIN));
            }
            return Devices.spendSignature(
                    tx,
                    card.customerId(),
                    request.deviceId(),
                    KeyPurpose.UNRESTRICTED,
                    request.jwk().signedText(),
                    request.signature());
        });
        JWEObject jwe = new JWEObject(
                header,
                new Payload(Json.write(new Contents(
                        revealed.number(),
                        revealed.cvc(),
                        revealed.pin(),
                        revealed.card().expiry()))));
        jwe.encrypt(encrypter);
        return new SecureView(jwe.serialize());
    }

    private static RSAPublicKey publicKey(Jwk jwk) {
        ProblemException unfit = Problem.invalidField(
                        "jwk", "must be an RSA public key of " + MIN_BITS + " to " + MAX_BITS + " bits")
                .exception();
        try {
            RSAPublicKey key = new RSAKey.Builder(new Base64URL(jwk.n()), new Base64URL(jwk.e()))
                    .build()
                    .toRSAPublicKey();
            if (!jwk.kty().equals("RSA")
                    || key.getModulus().bitLength() < MIN_BITS
                    || key.getModulus().bitLength() > MAX_BITS) {
                throw unfit;
            }
            return key;
        } catch (JOSEException e) {
            throw unfit;
        }
    }

    /** Some clients write these names with underscores. */
    private static JWEHeader header(JweChoice choice, Jwk jwk) {
        if (choice.alg() != null
                && !choice.alg().replace('_', '-').equalsIgnoreCase(JWEAlgorithm.RSA_OAEP_256.getName())) {
            throw Problem.invalidField("jwe.alg", "must be " + JWEAlgorithm.RSA_OAEP_256)
                    .exception();
        }
        String enc = requireNonNullElse(choice.enc(), METHODS.get(0).getName()).replace('_', '-');
        EncryptionMethod method = METHODS.stream()
                .filter(known -> known.getName().equalsIgnoreCase(enc))
                .findAny()
                .orElseThrow(Problem.invalidField("jwe.enc", "must be one of " + METHODS)::exception);
        return new JWEHeader.Builder(JWEAlgorithm.RSA_OAEP_256, method)
                .keyID(jwk.kid())
                .build();
    }
}
