package io.swipeline.lifecycle.servicing;

import io.swipeline.lifecycle.cards.Actor;
import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.cards.Moves;
import io.swipeline.platform.events.internal.CardNotice.State;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What we know of a card at its issuer, by which a change made there is told from one of ours.
 *
 * @param seen its state when we last looked, or were told
 * @param sent the state that we last asked for, if we do not know whether that took effect
 */
public record Mirror(CardId cardId, State seen, @Nullable State sent, Instant seenAt) {

    public static void save(Tx tx, Mirror mirror) {
        tx.save("card_mirrors", "card_id", List.of(mirror));
    }

    /** Call with the card locked. Returns the card as it then is. */
    static Card observe(Tx tx, Card card, State theirs, Instant at) {
        Mirror before = tx.find(Mirror.class, "SELECT * FROM card_mirrors WHERE card_id = ?", card.id())
                .orElse(new Mirror(card.id(), State.ACTIVE, null, Instant.EPOCH));
        if (at.isBefore(before.seenAt()) && theirs != State.CLOSED) {
            return card;
        }
        save(tx, new Mirror(card.id(), theirs, theirs == before.sent() ? null : before.sent(), at));
        CardStatus next = theirs == before.seen() || theirs == before.sent()
                ? card.status()
                : Moves.afterIssuer(card.status(), card.statusSetBy(), theirs);
        if (next == card.status()) {
            return card;
        }
        return next == CardStatus.ACTIVE && card.status() != CardStatus.BLOCKED
                ? Cards.activate(tx, card, Actor.ISSUER).get(0)
                : Cards.move(tx, card, next, Actor.ISSUER);
    }
}
