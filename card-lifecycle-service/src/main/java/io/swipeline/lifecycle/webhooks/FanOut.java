package io.swipeline.lifecycle.webhooks;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns each public event into a delivery for every subscription that wants it. */
@Singleton
class FanOut implements Subscriber {

    private final Database database;
    private final Outgoing outgoing;

    private record Body(String type, Instant timestamp, Message data) {}

    FanOut(Database database, Outgoing outgoing) {
        this.database = database;
        this.outgoing = outgoing;
    }

    @Override
    public String name() {
        return "webhooks";
    }

    @Override
    public Set<Topic> topics() {
        return Set.copyOf(Topic.publicOnes());
    }

    @Override
    public Instant nextBatchAt(Instant began, Instant ended) {
        return began.plusMillis(250);
    }

    @Override
    public void handle(List<Received> batch) {
        database.run(tx -> {
            List<Receiver> receivers = Receivers.listening(tx);
            List<Received> wanted = batch.stream()
                    .filter(event -> deliveries(event, receivers).findAny().isPresent())
                    .toList();
            if (!wanted.isEmpty()) {
                tx.insert(
                        "webhook_deliveries",
                        Inbox.admit(tx, wanted).stream()
                                .flatMap(event -> deliveries(event, receivers))
                                .toList());
            }
        });
        outgoing.wake();
    }

    private static Stream<Delivery> deliveries(Received event, List<Receiver> receivers) {
        MessageType type = MessageType.of(event.message());
        return receivers.stream()
                .filter(receiver -> receiver.wants(type, event.createdAt()))
                .map(receiver -> Delivery.of(
                        receiver.id(),
                        event.id(),
                        type.cloudEventsType(),
                        Json.write(new Body(type.cloudEventsType(), event.createdAt(), event.message())),
                        Times.now()));
    }
}
