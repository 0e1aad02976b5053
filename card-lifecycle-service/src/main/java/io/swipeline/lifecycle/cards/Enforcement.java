package io.swipeline.lifecycle.cards;

import io.swipeline.platform.events.internal.CardRestated;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.problems.Problem;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/** Makes sure that a card's new status has got ahead of its next swipe. */
@Singleton
public class Enforcement {

    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Publisher publisher;

    Enforcement(Publisher publisher) {
        this.publisher = publisher;
    }

    /** Call after the commit. It returns once every later swipe will be judged by the card as it is here. */
    public Card of(Card card) {
        try {
            card.event()
                    .ifPresent(event -> publisher
                            .publish(Envelope.of(new CardRestated(event)))
                            .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                            .join());
            return card;
        } catch (CompletionException e) {
            throw Problem.of(503, "unavailable", "The change is stored, but may not yet hold for swipes; send it again")
                    .exception();
        }
    }

    /** For a new card, whose first swipe would only be declined if this were lost. */
    public void offer(Card card) {
        card.event().ifPresent(event -> publisher.offer(Envelope.of(new CardRestated(event)), null));
    }
}
