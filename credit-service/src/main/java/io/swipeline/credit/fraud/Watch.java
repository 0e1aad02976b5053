package io.swipeline.credit.fraud;

import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Id;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fraud rules for one batch of requests, with their cards' latest attempts. */
public final class Watch {

    /** Of each card. A threshold on a number of attempts must be below this. */
    static final int MAX_TRIES = 200;

    private final Tx tx;
    private final List<CardId> cards;
    private final FraudSettings settings;
    private final Instant now;
    private final List<FraudRule> rules;
    private final List<Try> tries = new ArrayList<>();
    private @Nullable Map<CardId, Instant> clearedAt;

    private record Cleared(CardId cardId, Instant at) {}

    Watch(Tx tx, List<FraudRule> rules, List<CardId> cards, FraudSettings settings, Instant now) {
        this.tx = tx;
        this.cards = cards;
        this.settings = settings;
        this.now = now;
        this.rules = rules;
        rules.stream()
                .mapToInt(FraudRule::windowSeconds)
                .max()
                .ifPresent(seconds -> tries.addAll(triesSince(now.minusSeconds(seconds))));
    }

    /** A cause for each rule that trips, and one without an id for the issuer's own score. */
    public List<DeclineCause> check(CardId card, AuthorizationRequest request) {
        boolean risky = request.riskScore() != null && request.riskScore() >= settings.riskThreshold();
        if (!risky && (rules.isEmpty() || !isNewPurchase(request))) {
            return List.of();
        }
        Instant cleared = clearedAt().getOrDefault(card, Instant.EPOCH);
        if (now.isBefore(cleared.plus(settings.rest()))) {
            return List.of();
        }
        // The customer has answered for what came before.
        List<Try> earlier = tries.stream()
                .filter(one -> one.cardId().equals(card) && one.at().isAfter(cleared))
                .toList();
        Stream<DeclineCause> tripped = rules.stream()
                .filter(rule -> isNewPurchase(request) && rule.trips(attempt(card, request, false), earlier))
                .map(rule -> DeclineCause.of(DeclineReason.FRAUD_SUSPECTED, rule.id()));
        return Stream.concat(
                        tripped,
                        risky ? Stream.of(DeclineCause.of(DeclineReason.FRAUD_SUSPECTED, null)) : Stream.empty())
                .toList();
    }

    /** So that the rest of the batch sees it. */
    public void note(CardId card, AuthorizationRequest request, @Nullable DeclineReason reason) {
        if (!rules.isEmpty() && isNewPurchase(request) && reason != DeclineReason.INTERNAL_ERROR) {
            tries.add(attempt(card, request, reason != null));
        }
    }

    private Try attempt(CardId card, AuthorizationRequest request, boolean declined) {
        return new Try(card, now, request.amount().amountCents(), request.merchant(), declined);
    }

    private static boolean isNewPurchase(AuthorizationRequest request) {
        return request.kind() == RequestKind.PURCHASE || request.kind() == RequestKind.SINGLE_MESSAGE;
    }

    private List<Try> triesSince(Instant start) {
        // Ids sort by time, so the index of a card's transactions serves.
        return tx.list(Try.class, """
                SELECT wanted AS card_id, d.checked_at AS at, (request #>> '{amount,amount_cents}')::bigint AS cents,
                    request -> 'merchant' AS merchant, outcome ->> 'status' = 'declined' AS declined
                FROM unnest(?::text[]) AS cards (wanted),
                    LATERAL (SELECT id FROM transactions WHERE card_id = wanted AND id >= ? ORDER BY id DESC LIMIT ?) t
                    JOIN decisions d ON d.transaction_id = t.id
                WHERE request ->> 'kind' IN ('purchase', 'single_message')
                    AND outcome ->> 'reason' IS DISTINCT FROM 'internal_error'""", Set.copyOf(cards), Id.firstAt("txn", start), MAX_TRIES);
    }

    private Map<CardId, Instant> clearedAt() {
        if (clearedAt == null) {
            clearedAt = tx
                    .list(
                            Cleared.class,
                            "SELECT card_id, max(closed_at) AS at FROM fraud_cases WHERE card_id = ANY (?) AND status = 'cleared' GROUP BY card_id",
                            cards)
                    .stream()
                    .collect(Collectors.toMap(Cleared::cardId, Cleared::at));
        }
        return clearedAt;
    }
}
