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
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns each public event into a delivery for every subscription that wants it. */
@Singleton
class FanOut implements Subscriber {

    /** A full batch for every subscription would be tens of megabytes in one statement. */
    private static final int AT_A_TIME = 1_000;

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
        return began.plusMillis(500);
    }

    @Override
    public void handle(List<Received> batch) {
        database.run(tx -> {
            List<Receiver> receivers = Receivers.listening(tx);
            List<Received> wanted = batch.stream()
                    .filter(event -> wanting(event, receivers).findAny().isPresent())
                    .toList();
            List<Delivery> some = new ArrayList<>();
            for (Received event : Inbox.admit(tx, wanted)) {
                some.addAll(deliveries(event, receivers));
                if (some.size() >= AT_A_TIME) {
                    tx.insertNew("webhook_deliveries", some);
                    some.clear();
                }
            }
            tx.insert("webhook_deliveries", some);
        });
        outgoing.wake();
    }

    private static List<Delivery> deliveries(Received event, List<Receiver> receivers) {
        String type = MessageType.of(event.message()).cloudEventsType();
        String body = Json.write(new Body(type, event.createdAt(), event.message()));
        return wanting(event, receivers)
                .map(receiver -> Delivery.of(receiver.id(), event.id(), type, body, Times.now()))
                .toList();
    }

    private static Stream<Receiver> wanting(Received event, List<Receiver> receivers) {
        return receivers.stream()
                .filter(receiver -> receiver.wants(MessageType.of(event.message()), event.createdAt()));
    }
}
