package io.swipeline.lifecycle.webhooks;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.outbox.Pruner;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Gauges;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

/** Starts the attempts that are due and records how they ended. Each subscription has its own share of connections. */
@Singleton
class Outgoing {

    static final int IN_FLIGHT_EACH = 16;

    private static final Duration LOOK_EVERY = Duration.ofMillis(500);

    private final Database database;
    private final Courier courier;
    private final WebhookSettings settings;
    private final MeterRegistry metrics;
    private final Queue<Ended> ended = new ConcurrentLinkedQueue<>();
    private final Map<String, Integer> inFlight = new HashMap<>();
    private final Worker sender = new Worker("send-webhooks", this::send);

    private record Ended(Receiver receiver, String deliveryId, Delivery.Attempt attempt) {}

    Outgoing(Database database, Courier courier, WebhookSettings settings, MeterRegistry metrics, Gauges gauges) {
        this.database = database;
        this.courier = courier;
        this.settings = settings;
        this.metrics = metrics;
        metrics.counter("swipeline.webhook.attempts", "result", Json.name(Delivery.Status.FAILED));
        gauges.register(
                "swipeline.webhook.backlog", "SELECT count(*) FROM webhook_deliveries WHERE due_at IS NOT NULL");
    }

    void start(@Observes StartupEvent event, Pruner pruner) {
        // A paused subscription's deliveries go too, so that its queue has an end.
        pruner.keep("webhook_deliveries", settings.logRetention());
        sender.start();
    }

    void stop(@Observes ShutdownEvent event) {
        sender.close();
    }

    void wake() {
        sender.wake();
    }

    private Duration send() {
        record(List.copyOf(ended));
        for (Receiver receiver : database.call(tx -> Receivers.withWorkDue(tx, Times.now()))) {
            for (Delivery delivery : claim(receiver, IN_FLIGHT_EACH - inFlight.getOrDefault(receiver.id(), 0))) {
                inFlight.merge(receiver.id(), 1, Integer::sum);
                var unused = courier.attempt(receiver, delivery).thenAccept(attempt -> {
                    ended.add(new Ended(receiver, delivery.id(), attempt));
                    wake();
                });
            }
        }
        return LOOK_EVERY;
    }

    /** Puts them off for longer than an attempt can take, so that another replica tries only if this one dies. */
    private List<Delivery> claim(Receiver receiver, int room) {
        Instant now = Times.now();
        return room == 0
                ? List.of()
                : database.call(tx -> tx.list(
                        Delivery.class, """
                UPDATE webhook_deliveries SET due_at = ? WHERE id = ANY (ARRAY(
                    SELECT id FROM webhook_deliveries WHERE subscription_id = ? AND due_at <= ?
                    ORDER BY due_at LIMIT ? FOR UPDATE SKIP LOCKED))
                RETURNING *""", now.plus(settings.timeout().multipliedBy(2)), receiver.id(), now, room));
    }

    private void record(List<Ended> some) {
        if (some.isEmpty()) {
            return;
        }
        Map<String, Delivery.Attempt> attempts =
                some.stream().collect(Collectors.toMap(Ended::deliveryId, Ended::attempt, (first, second) -> second));
        List<Delivery> recorded = database.call(tx -> {
            Receivers.lockAll(tx, some.stream().map(one -> one.receiver().id()).toList());
            some.stream()
                    .filter(one -> one.attempt().got(Delivery.GONE))
                    .forEach(one -> Receivers.endIfStillAt(tx, one.receiver()));
            List<Delivery> before = tx.list(
                    Delivery.class,
                    "SELECT * FROM webhook_deliveries WHERE id = ANY (?) ORDER BY id FOR UPDATE",
                    attempts.keySet());
            List<Delivery> after = before.stream()
                    .map(one -> one.after(requireNonNull(attempts.get(one.id())), Times.now()))
                    .toList();
            tx.write("webhook_deliveries", before, after);
            return after;
        });
        recorded.forEach(one -> metrics.counter("swipeline.webhook.attempts", "result", Json.name(one.status()))
                .increment());
        some.forEach(one -> inFlight.computeIfPresent(
                ended.remove().receiver().id(), (id, count) -> count == 1 ? null : count - 1));
    }
}
