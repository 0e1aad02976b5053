package io.swipeline.lifecycle.cards;

import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.platform.events.CardChanged;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

public record Card(
        CardId id,
        CustomerId customerId,
        AccountId accountId,
        String issuer,
        String issuerCardId,
        CardStatus status,
        long version,
        Instant createdAt,
        Instant updatedAt) {

    private static final Map<CardStatus, Set<CardStatus>> MOVES = Map.of(
            CardStatus.ACTIVE, Set.of(CardStatus.LOCKED, CardStatus.CLOSED),
            CardStatus.LOCKED, Set.of(CardStatus.ACTIVE, CardStatus.CLOSED));

    static Card link(Customer owner, String issuer, String issuerCardId, Instant now) {
        return new Card(
                CardId.next(), owner.id(), owner.accountId(), issuer, issuerCardId, CardStatus.ACTIVE, 1, now, now);
    }

    /** Empty if a card in this status cannot go to that one. */
    Optional<Card> moveTo(CardStatus next, Instant now) {
        return MOVES.getOrDefault(status, Set.of()).contains(next)
                ? Optional.of(
                        new Card(id, customerId, accountId, issuer, issuerCardId, next, version + 1, createdAt, now))
                : Optional.empty();
    }

    CardChanged event() {
        return new CardChanged(id, customerId, accountId, issuer, issuerCardId, status, version);
    }
}
