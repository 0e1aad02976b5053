package io.swipeline.systemtests;

import io.swipeline.platform.events.Topic;
import io.swipeline.platform.messaging.Envelope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Reads and writes the sandbox's Kafka as an outsider would. */
final class Topics {

    private Topics() {}

    private static Map<String, Object> settings() {
        return Map.of("bootstrap.servers", World.PARTS.kafka().address());
    }

    /** Everything on the topic so far that mentions the text. */
    static List<ConsumerRecord<String, String>> read(Topic topic, Object mention) {
        List<ConsumerRecord<String, String>> found = new ArrayList<>();
        World.PARTS.kafka().readAll(topic, record -> {
            if (record.value().contains(mention.toString())) {
                found.add(record);
            }
        });
        return found;
    }

    static void write(Envelope envelope) throws Exception {
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(settings(), new StringSerializer(), new StringSerializer())) {
            producer.send(envelope.toRecord("test", null)).get();
        }
    }
}
