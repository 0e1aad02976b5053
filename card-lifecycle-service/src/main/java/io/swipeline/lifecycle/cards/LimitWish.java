package io.swipeline.lifecycle.cards;

import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Removable;
import io.swipeline.platform.events.CardLimit;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Origin;
import jakarta.validation.constraints.NotNull;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A card's own limit, as it is asked for. credit-service enforces it as one of the card's controls. */
@Schema(name = "NewCardLimit")
public record LimitWish(long amountCents, @NotNull CardLimit.Frequency frequency) {

    /** What {@link OrNone} reads an explicit null as. */
    private static final LimitWish NONE = new LimitWish(Long.MIN_VALUE, CardLimit.Frequency.ALL_TIME);

    public static final class OrNone extends Removable<LimitWish> {
        public OrNone() {
            super(LimitWish.class, NONE);
        }
    }

    /** Call with the card locked. */
    public Card putOn(Tx tx, Card card, Caller caller) {
        if (!equals(NONE)) {
            Params.cents("limit.amountCents", amountCents);
        }
        if (card.limit() != null) {
            caller.checkMayChange("limit", card.limit().origin());
        }
        Optional<LimitWish> wanted = Optional.of(this).filter(wish -> !wish.equals(NONE));
        // A replacement that is already ordered must be no way round it.
        Optional.ofNullable(card.replacedBy())
                .map(id -> Cards.get(tx, id))
                .filter(next -> !next.status().hasEnded()
                        && (next.limit() == null || next.limit().origin().yieldsTo(caller.origin())))
                .ifPresent(next -> set(tx, next, wanted.map(wish -> wish.as(caller.origin()))));
        return set(tx, card, wanted.map(wish -> wish.as(caller.origin())));
    }

    /** Gives a new card the limit of the one that it follows. */
    public static void handOn(Tx tx, Card old, Card fresh) {
        CardLimit limit = old.limit();
        if (limit != null) {
            set(tx, fresh, Optional.of(new LimitWish(limit.amountCents(), limit.frequency()).as(limit.origin())));
        }
    }

    private CardLimit as(Origin origin) {
        return new CardLimit(Id.next("lim"), amountCents, frequency, origin);
    }

    private static Card set(Tx tx, Card card, Optional<CardLimit> limit) {
        return Cards.update(tx, card.id(), "\"limit\" = ?::json", limit);
    }
}
