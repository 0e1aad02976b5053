package io.swipeline.platform.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.swipeline.platform.events.Topic;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/** Sets aside a message that can never succeed, unchanged, with headers that say where it was and what went wrong. */
@Singleton
public class DeadLetters {
    public static final String HEADER_PREFIX = "dead_letter_";
    public static final String TOPIC_HEADER = HEADER_PREFIX + "topic";
    public static final String CAUSE_HEADER = HEADER_PREFIX + "cause";

    private static final Logger LOG = Logger.getLogger(DeadLetters.class);
    private static final int MAX_CAUSE_LENGTH = 500;

    private final Publisher publisher;
    private final String service;
    private final Counter count;

    DeadLetters(Publisher publisher, KafkaClients clients, MeterRegistry metrics) {
        this.publisher = publisher;
        this.service = clients.service();
        this.count = metrics.counter("swipeline.dead.letters");
    }

    void add(ConsumerRecord<String, String> original, Subscriber subscriber, RuntimeException failure) {
        String cause = failure.toString().lines().findFirst().orElse("");
        cause = cause.substring(0, Math.min(cause.length(), MAX_CAUSE_LENGTH));
        String origin = original.partition() + "@" + original.offset();
        ProducerRecord<String, String> letter = new ProducerRecord<>(
                Topic.DEAD_LETTERS.kafkaName(), null, original.key(), original.value(), original.headers());
        letter.headers()
                .add(TOPIC_HEADER, original.topic().getBytes(UTF_8))
                .add(HEADER_PREFIX + "position", origin.getBytes(UTF_8))
                .add(HEADER_PREFIX + "consumer", (service + "." + subscriber.name()).getBytes(UTF_8))
                .add(CAUSE_HEADER, cause.getBytes(UTF_8));
        publisher.send(letter).join();
        count.increment();
        LOG.errorf("Dead-lettered %s %s: %s", original.topic(), origin, cause);
    }
}
