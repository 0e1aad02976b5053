package io.swipeline.platform.messaging;

import io.swipeline.platform.events.Topic;
import io.swipeline.platform.workers.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/** Feeds one subscriber. An outage is retried in place, in order; only a message that fails by itself is set aside. */
final class Subscription implements ConsumerRebalanceListener {
    private static final Duration POLL = Duration.ofMillis(200);
    /** A lost race on a unique key fails once and then succeeds, so one failure proves nothing. */
    private static final int TRIES_BEFORE_DEAD_LETTER = 3;

    private final Subscriber subscriber;
    private final Consumer<String, String> consumer;
    private final DeadLetters deadLetters;
    private final Worker worker;
    private volatile boolean joined;

    Subscription(Subscriber subscriber, Consumer<String, String> consumer, DeadLetters deadLetters) {
        this.subscriber = subscriber;
        this.consumer = consumer;
        this.deadLetters = deadLetters;
        this.worker = new Worker("consume-" + subscriber.name(), this::poll);
    }

    void start() {
        consumer.subscribe(subscriber.topics().stream().map(Topic::kafkaName).toList(), this);
        worker.start();
    }

    boolean hasJoined() {
        return joined;
    }

    void close() {
        worker.close();
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }

    private Duration poll() {
        ConsumerRecords<String, String> polled = consumer.poll(POLL);
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        polled.forEach(records::add);
        try {
            deliver(records, 1);
        } catch (RuntimeException e) {
            // The consumer commits its position, so going back also keeps these records from being committed.
            polled.partitions()
                    .forEach(part ->
                            consumer.seek(part, polled.records(part).get(0).offset()));
            throw e;
        }
        return Duration.ZERO;
    }

    private void deliver(List<ConsumerRecord<String, String>> records, int tries) {
        try {
            List<Received> batch = records.stream()
                    .flatMap(record -> Received.from(record).stream())
                    .toList();
            if (!batch.isEmpty()) {
                subscriber.handle(batch);
            }
        } catch (RuntimeException e) {
            if (Outages.explain(e)) {
                throw e;
            } else if (records.size() > 1) {
                deliver(records.subList(0, records.size() / 2), 1);
                deliver(records.subList(records.size() / 2, records.size()), 1);
            } else if (tries < TRIES_BEFORE_DEAD_LETTER) {
                deliver(records, tries + 1);
            } else {
                deadLetters.add(records.get(0), subscriber, e);
            }
        }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        joined = true;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        // Nothing is kept per partition.
    }
}
