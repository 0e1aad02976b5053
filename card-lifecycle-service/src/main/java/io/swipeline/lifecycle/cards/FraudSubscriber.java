package io.swipeline.lifecycle.cards;

import io.swipeline.platform.events.FraudCaseChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardStatus;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Blocks a card whose customer has confirmed fraud. */
@Singleton
class FraudSubscriber implements Subscriber {

    private final Database database;

    FraudSubscriber(Database database) {
        this.database = database;
    }

    @Override
    public String name() {
        return "fraud-cases";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.FRAUD_CASES);
    }

    @Override
    public void handle(List<Received> batch) {
        for (Received received : batch) {
            if (received.message() instanceof FraudCaseChanged event
                    && event.status() == FraudCaseChanged.Status.CONFIRMED) {
                database.run(tx -> block(tx, event));
            }
        }
    }

    private static void block(Tx tx, FraudCaseChanged event) {
        // By the case's id, because the event's own is also recorded when it is sent out as a webhook.
        if (!Inbox.admit(tx, List.of(new Received(event.fraudCaseId(), event))).isEmpty()) {
            Card card = Cards.lock(tx, Cards.get(tx, event.cardId()));
            if (card.status() == CardStatus.ACTIVE
                    || card.status() == CardStatus.LOCKED
                    || (card.statusSetBy() == Actor.ISSUER && card.status() == CardStatus.BLOCKED)) {
                Cards.move(tx, card, CardStatus.BLOCKED, Actor.FRAUD_CASE);
            }
        }
    }
}
