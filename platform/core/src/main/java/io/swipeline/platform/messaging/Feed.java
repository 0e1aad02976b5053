package io.swipeline.platform.messaging;

import io.swipeline.platform.events.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jboss.logging.Logger;

/** A group's records for one replica. It commits an offset only once everything before it has been handled. */
final class Feed implements ConsumerRebalanceListener {

    /**
     * A fetch that waited at the broker comes back with its first record. The rest take another round trip, and on a busy
     * machine one that ends too late costs them a whole turn.
     */
    static final Duration TIME_TO_FETCH = Duration.ofMillis(12);

    private static final Logger LOG = Logger.getLogger(Feed.class);
    private static final Duration IDLE_POLL = Duration.ofSeconds(5);
    private static final Duration COMMIT_EVERY = Duration.ofSeconds(1);

    private final Consumer<String, String> consumer;
    private final Map<TopicPartition, OffsetAndMetadata> handled = new HashMap<>();
    private Instant nextCommit = Instant.EPOCH;
    private volatile boolean joined;
    private volatile boolean closing;
    private volatile long lag;

    Feed(Consumer<String, String> consumer) {
        this.consumer = consumer;
    }

    void subscribe(Set<Topic> topics) {
        consumer.subscribe(topics.stream().map(Topic::kafkaName).toList(), this);
    }

    boolean hasJoined() {
        return joined;
    }

    /** Waits a while for a record, and then goes on adding more until the time comes or there is a full batch. */
    void gather(List<ConsumerRecord<String, String>> records, Instant until) {
        if (!handled.isEmpty() && Instant.now().isAfter(nextCommit)) {
            consumer.commitAsync(Map.copyOf(handled), null);
            handled.clear();
            nextCommit = Instant.now().plus(COMMIT_EVERY);
        }
        Duration wait = handled.isEmpty()
                ? IDLE_POLL
                : Duration.between(Instant.now(), nextCommit).abs().plusMillis(1);
        do {
            poll(wait).forEach(records::add);
            wait = Duration.between(Instant.now(), until);
        } while (!closing && !records.isEmpty() && records.size() < KafkaClients.MAX_BATCH && wait.toMillis() > 0);
        lag = records.size()
                + consumer.assignment().stream()
                        .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
                        .sum();
    }

    private ConsumerRecords<String, String> poll(Duration wait) {
        try {
            return closing ? ConsumerRecords.empty() : consumer.poll(wait);
        } catch (WakeupException e) {
            return ConsumerRecords.empty();
        }
    }

    /** Ends the wait of {@link #gather}, and of any later one. Any thread may call it. */
    void stopWaiting() {
        closing = true;
        consumer.wakeup();
    }

    /** How many records were waiting at the last look, those in hand included. */
    long lag() {
        return lag;
    }

    void handled(List<ConsumerRecord<String, String>> records) {
        records.forEach(record -> handled.put(partitionOf(record), new OffsetAndMetadata(record.offset() + 1)));
        handled.keySet().retainAll(consumer.assignment());
    }

    void rewind(List<ConsumerRecord<String, String>> records) {
        Map<TopicPartition, Long> first =
                records.stream().collect(Collectors.toMap(Feed::partitionOf, ConsumerRecord::offset, Math::min));
        first.keySet().retainAll(consumer.assignment());
        first.forEach(consumer::seek);
    }

    void close() {
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        joined = true;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        try {
            consumer.commitSync(Map.copyOf(handled), COMMIT_EVERY);
        } catch (KafkaException e) {
            LOG.debug("Could not commit, so the next owner will handle the last messages again", e);
        }
        handled.clear();
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        handled.clear();
    }

    private static TopicPartition partitionOf(ConsumerRecord<String, String> record) {
        return new TopicPartition(record.topic(), record.partition());
    }
}
