package io.swipeline.lifecycle.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.Startup;
import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.confirmations.Tokens;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import jakarta.inject.Singleton;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.security.GeneralSecurityException;
import java.time.YearMonth;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/**
 * Secrets under one of the program's own keys: AES-256-CBC, with the first 16 bytes of the card's id as its IV. It has
 * no tag and gives the same bytes each time, so it is only for servers that were written to it.
 */
@Startup
@Singleton
@Path("/v1/cards")
public class DataKeyEnvelope {

    private static final String HEADER = "X-Data-Key-ID";
    private static final String SETTING = "swipeline.secrets.data-keys";
    private static final int IV_BYTES = 16;

    private final Guard guard;
    private final Map<String, SecretKeySpec> keys = new HashMap<>();

    public record SensitiveDataRequest(
            @Nullable String confirmationToken,
            @Size(min = 1, max = 3) @Nullable List<@NotNull Secret> include) {}

    /** Each secret is in base64. */
    public record SensitiveData(
            @Nullable String encryptedPan,
            @Nullable String encryptedCvc,
            @Nullable String encryptedPin,
            @Nullable YearMonth expiry) {}

    DataKeyEnvelope(Guard guard, SecretSettings settings) {
        this.guard = guard;
        for (String given : settings.dataKeys().orElse(List.of())) {
            Matcher parts = Pattern.compile("([\\w-]+):(\\p{XDigit}{64})").matcher(given.strip());
            if (!parts.matches()) {
                throw new IllegalStateException(
                        "Each of " + SETTING + " must be an id, a colon and 64 hexadecimal digits");
            }
            keys.put(parts.group(1), new SecretKeySpec(HexFormat.of().parseHex(parts.group(2)), "AES"));
        }
    }

    @POST
    @Path("/{id}/sensitive-data")
    @Operation(
            operationId = "revealUnderDataKey",
            summary = "Read a card's secrets under one of the program's data keys")
    public SensitiveData reveal(
            @RestHeader(HEADER) @Nullable String keyId,
            @RestPath String id,
            @NotNull @Valid SensitiveDataRequest request) {
        if (keys.isEmpty()) {
            throw Problem.notConfigured("This envelope", SETTING).exception();
        }
        SecretKeySpec key = Params.text(HEADER, keyId)
                .map(keys::get)
                .orElseThrow(Problem.invalidField(HEADER, "must name one of the program's data keys")::exception);
        Set<Secret> secrets = Guard.wanted(request.include());
        Guard.Revealed revealed = guard.reveal(
                id,
                SecretAccess.Kind.DATA_KEY,
                secrets,
                (tx, card) -> Tokens.spend(
                        tx, request.confirmationToken(), card.customerId(), Purpose.CARD_DETAILS, secrets));
        Card card = revealed.card();
        return new SensitiveData(
                seal(key, card, revealed.number()),
                seal(key, card, revealed.cvc()),
                seal(key, card, revealed.pin()),
                card.expiry());
    }

    private static @Nullable String seal(SecretKeySpec key, Card card, @Nullable String secret) {
        try {
            Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    key,
                    new IvParameterSpec(card.id().value().getBytes(UTF_8), 0, IV_BYTES));
            return secret == null ? null : Base64.getEncoder().encodeToString(cipher.doFinal(secret.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
