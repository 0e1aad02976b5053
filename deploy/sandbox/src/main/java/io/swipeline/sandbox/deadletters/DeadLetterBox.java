package io.swipeline.sandbox.deadletters;

import io.swipeline.platform.events.Topic;
import io.swipeline.platform.messaging.DeadLetters;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.processes.SandboxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The dead letters that have not been replayed. A consumer group's offsets remember which have. */
public record DeadLetterBox(Properties connection) {
    private static final String GROUP = "swipeline.dead-letter-replay";
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    public record Letter(String id, String topic, String cause) {}

    public List<Letter> list(Consumer<Letter> each) {
        return read(record -> each.accept(describe(record)), false);
    }

    /** Sends each to its own topic under its own id. Consumers that took it the first time pass over it. */
    public List<Letter> replay(Consumer<Letter> each) {
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(connection, new StringSerializer(), new StringSerializer())) {
            return read(
                    record -> {
                        Letter letter = describe(record);
                        List<Header> original = Arrays.stream(record.headers().toArray())
                                .filter(header -> !header.key().startsWith(DeadLetters.HEADER_PREFIX))
                                .toList();
                        try {
                            producer.send(new ProducerRecord<>(
                                            letter.topic(), null, record.key(), record.value(), original))
                                    .get();
                        } catch (ExecutionException | InterruptedException e) {
                            throw new SandboxException(
                                    "Cannot send " + letter.id() + " to " + letter.topic() + ": " + e.getMessage());
                        }
                        each.accept(letter);
                    },
                    true);
        }
    }

    /** Stops at what is there now, so a letter that fails again is not replayed in a loop. */
    private List<Letter> read(Consumer<ConsumerRecord<String, String>> action, boolean commit) {
        Properties settings = new Properties();
        settings.putAll(connection);
        settings.putAll(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                GROUP,
                ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                false,
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                (int) PATIENCE.toMillis()));
        List<Letter> letters = new ArrayList<>();
        try (KafkaConsumer<String, String> reader =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            Kafka.readToEnd(reader, Topic.DEAD_LETTERS, record -> {
                action.accept(record);
                letters.add(describe(record));
                if (commit) {
                    reader.commitSync(Map.of(
                            new TopicPartition(record.topic(), record.partition()),
                            new OffsetAndMetadata(record.offset() + 1)));
                }
            });
        }
        return letters;
    }

    private static Letter describe(ConsumerRecord<String, String> record) {
        return new Letter(
                Kafka.header(record, "ce_id"),
                Kafka.header(record, DeadLetters.TOPIC_HEADER),
                Kafka.header(record, DeadLetters.CAUSE_HEADER));
    }
}
