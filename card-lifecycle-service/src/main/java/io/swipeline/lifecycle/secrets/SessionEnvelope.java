package io.swipeline.lifecycle.secrets;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.Startup;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.confirmations.Tokens;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.outbox.Pruner;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Gcm;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Secrets under a key that is made for one reveal: AES-128-GCM. */
@Startup
@Singleton
@Path("/v1/cards")
public class SessionEnvelope {

    private static final int KEY_BYTES = 16;
    private static final Duration LIFETIME = Duration.ofMinutes(5);
    private static final int MAX_OPEN = 50;

    private final Database database;
    private final Caller caller;
    private final Vault vault;
    private final Guard guard;

    /** {@code secretKey} is 16 bytes in hexadecimal. */
    public record SecretsSession(String sessionId, String secretKey, Instant expiresAt) {}

    public record SecretsRequest(
            @NotNull String sessionId,
            @Nullable String confirmationToken,
            @Size(min = 1, max = 3) @Nullable List<@NotNull Secret> include) {}

    /** Both are base64, and {@code data} ends with the tag. */
    public record SealedSecret(String iv, String data) {}

    public record CardSecrets(
            @Nullable SealedSecret encryptedPan,
            @Nullable SealedSecret encryptedCvc,
            @Nullable SealedSecret encryptedPin,
            @Nullable String expirationMonth,
            @Nullable String expirationYear,
            @Nullable String last4) {}

    private record Stored(String id, CustomerId customerId, String key, Instant createdAt) {}

    SessionEnvelope(Database database, Caller caller, Vault vault, Guard guard, Pruner pruner) {
        pruner.keep("secrets_sessions", LIFETIME);
        this.database = database;
        this.caller = caller;
        this.vault = vault;
        this.guard = guard;
    }

    @POST
    @Path("/secrets/session")
    @ResponseStatus(201)
    @Scoped(Scope.CARDS_SECRETS_READ)
    @Operation(operationId = "createSecretsSession", summary = "Make a key for one reveal of a card's secrets")
    public SecretsSession open(@RestQuery @Nullable String customerId) {
        String key = Randoms.hex(KEY_BYTES);
        Stored session = new Stored(
                Id.next("sec"), caller.actingFor(caller.filter(customerId).orElse(null)), vault.seal(key), Times.now());
        database.run(tx -> {
            if (tx.count(
                            "SELECT FROM secrets_sessions WHERE customer_id = ?",
                            Customers.lockNamed(tx, session.customerId()).id())
                    >= MAX_OPEN) {
                throw Problem.limitReached("The customer has " + MAX_OPEN + " unused sessions; try again later")
                        .exception();
            }
            tx.insert("secrets_sessions", List.of(session));
        });
        return new SecretsSession(session.id(), key, session.createdAt().plus(LIFETIME));
    }

    @POST
    @Path("/{id}/secrets")
    @Scoped(Scope.CARDS_SECRETS_READ)
    @Operation(operationId = "revealInSession", summary = "Read a card's secrets under a secrets session's key")
    public CardSecrets reveal(@RestPath String id, @NotNull @Valid SecretsRequest request) {
        Set<Secret> secrets = Guard.wanted(request.include());
        AtomicReference<String> sealedKey = new AtomicReference<>("");
        Guard.Revealed revealed = guard.reveal(id, SecretAccess.Kind.SESSION, secrets, (tx, card) -> {
            sealedKey.set(take(tx, request.sessionId(), card.customerId()).key());
            return Tokens.spend(tx, request.confirmationToken(), card.customerId(), Purpose.CARD_DETAILS, secrets);
        });
        byte[] key = HexFormat.of().parseHex(vault.open(requireNonNull(sealedKey.get())));
        Optional<YearMonth> expiry = Optional.ofNullable(revealed.card().expiry());
        return new CardSecrets(
                seal(key, revealed.number()),
                seal(key, revealed.cvc()),
                seal(key, revealed.pin()),
                expiry.map(month -> month.toString().substring("2030-".length()))
                        .orElse(null),
                expiry.map(month -> String.valueOf(month.getYear())).orElse(null),
                revealed.card().last4());
    }

    private static Stored take(Tx tx, String sessionId, CustomerId customer) {
        return tx.find(
                        Stored.class,
                        "DELETE FROM secrets_sessions WHERE id = ? AND customer_id = ? AND created_at > ? RETURNING *",
                        Params.id("sessionId", sessionId, "sec"),
                        customer,
                        Times.now().minus(LIFETIME))
                .orElseThrow(
                        Problem.invalidField("sessionId", "has been used, has expired, or is not this customer's")
                                ::exception);
    }

    private static @Nullable SealedSecret seal(byte[] key, @Nullable String secret) {
        byte[] iv = Randoms.bytes(Gcm.IV_BYTES);
        return secret == null
                ? null
                : new SealedSecret(
                        Base64.getEncoder().encodeToString(iv),
                        Base64.getEncoder().encodeToString(Gcm.encrypt(key, iv, secret)));
    }
}
