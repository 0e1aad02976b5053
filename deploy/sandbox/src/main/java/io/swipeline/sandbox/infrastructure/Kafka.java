package io.swipeline.sandbox.infrastructure;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.platform.events.Topic;
import io.swipeline.sandbox.processes.Child;
import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.StringDeserializer;

public final class Kafka {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Path data;
    private final int port = Ports.free();
    private final int controllerPort = Ports.free();

    public Kafka(Path data) {
        this.data = data;
    }

    public String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    public Child.Spec spec() {
        List<String> command = Commands.java(
                384,
                // Its metrics keep dead samples reachable from the old generation. Copying those again and again makes
                // 35 ms pauses.
                "-XX:MaxTenuringThreshold=1",
                KafkaBroker.class.getName(),
                data.toString(),
                String.valueOf(port),
                String.valueOf(controllerPort));
        return new Child.Spec(
                "kafka", command, Map.of("CLASSPATH", System.getProperty("java.class.path")), "TERM", () -> {
                    try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
                        return probe.isConnected();
                    }
                });
    }

    public Admin admin() {
        return Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, address()));
    }

    /** Two partitions, so that a second replica has one of its own. */
    public void ensureTopics() {
        try (Admin admin = admin()) {
            Waiting.until("Kafka to create the topics", PATIENCE, () -> {
                TopicSetup.ensure(admin, 2, (short) 1);
                return true;
            });
        }
    }

    /** Passes on every record that is on the topic now. */
    public void readAll(Topic topic, Consumer<ConsumerRecord<String, String>> each) {
        Map<String, Object> settings = Map.of(
                ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG,
                address(),
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                50);
        try (KafkaConsumer<String, String> reader =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            readToEnd(reader, topic, each);
        }
    }

    /** Reads from the consumer's own position to where the topic ends now. */
    public static void readToEnd(
            KafkaConsumer<String, String> reader, Topic topic, Consumer<ConsumerRecord<String, String>> each) {
        List<TopicPartition> partitions = partitions(reader, topic);
        reader.assign(partitions);
        Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
        while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
            ConsumerRecords<String, String> polled = reader.poll(Duration.ofMillis(200));
            ends.forEach((partition, end) -> polled.records(partition).stream()
                    .filter(record -> record.offset() < end)
                    .forEach(each));
        }
    }

    /** Empty if the record lacks it. */
    public static String header(ConsumerRecord<String, String> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    public static List<TopicPartition> partitions(KafkaConsumer<String, String> reader, Topic topic) {
        List<PartitionInfo> found = reader.partitionsFor(topic.kafkaName());
        if (found.isEmpty()) {
            throw new SandboxException("The cluster has no topic " + topic.kafkaName());
        }
        return found.stream()
                .map(one -> new TopicPartition(one.topic(), one.partition()))
                .toList();
    }
}
