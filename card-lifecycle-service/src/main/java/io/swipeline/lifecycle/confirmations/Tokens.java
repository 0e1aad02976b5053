package io.swipeline.lifecycle.confirmations;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a confirmation yields: good for five minutes, for one customer and one purpose, and once for each use. */
public final class Tokens {

    static final Duration LIFETIME = Duration.ofMinutes(5);
    private static final String FIELD = "confirmationToken";
    private static final int BYTES = 32;

    private record Token(
            String id, CustomerId customerId, Purpose purpose, List<String> tokenUses, Instant tokenExpiresAt) {}

    private Tokens() {}

    /** Only its hash is stored. */
    static String issue(Tx tx, Challenge challenge, Instant expiresAt) {
        String token = "ctk_" + Randoms.hex(BYTES);
        tx.run(
                "UPDATE challenges SET token_hash = ?, token_expires_at = ? WHERE id = ?",
                Digests.sha256Hex(token),
                expiresAt,
                challenge.id());
        return token;
    }

    /** Returns the confirmation's id, or throws a 403. */
    public static String spend(
            Tx tx, @Nullable String given, CustomerId customer, Purpose purpose, Collection<? extends Enum<?>> uses) {
        if (given == null) {
            throw refusal(
                    "confirmation_required",
                    "This needs the token of a confirmation with the purpose " + Json.name(purpose));
        }
        Token token = tx.find(
                        Token.class,
                        "SELECT * FROM challenges WHERE token_hash = ? AND customer_id = ? FOR NO KEY UPDATE",
                        Digests.sha256Hex(given.strip()),
                        customer)
                .orElseThrow(() -> refusal("confirmation_invalid", "The token is not one of this customer's"));
        if (token.purpose() != purpose) {
            throw refusal(
                    "confirmation_invalid",
                    "The token is for " + Json.name(token.purpose()) + ", not " + Json.name(purpose));
        } else if (!Instant.now().isBefore(token.tokenExpiresAt())) {
            throw refusal("confirmation_expired", "The token has expired");
        }
        List<String> repeated = uses.stream()
                .map(Json::name)
                .filter(token.tokenUses()::contains)
                .toList();
        if (!repeated.isEmpty()) {
            throw refusal("confirmation_used", "The token has been used for " + String.join(", ", repeated));
        }
        tx.run("UPDATE challenges SET token_uses = token_uses || ?::text[] WHERE id = ?", uses, token.id());
        return token.id();
    }

    /** For a purpose that has one use. */
    public static String spend(Tx tx, @Nullable String given, CustomerId customer, Purpose purpose) {
        return spend(tx, given, customer, purpose, List.of(purpose));
    }

    private static ProblemException refusal(String code, String detail) {
        return Problem.of(403, code, detail, FIELD).exception();
    }
}
