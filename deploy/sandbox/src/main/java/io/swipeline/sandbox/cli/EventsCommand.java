package io.swipeline.sandbox.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.processes.SandboxException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "events", description = "Prints public events as they happen, a line of JSON each.")
final class EventsCommand implements Callable<Integer> {

    @Parameters(arity = "0..1", paramLabel = "TOPIC", description = "Such as decisions. By default, every public one.")
    private @Nullable String topic;

    @Option(names = "--from-start", description = "Begin with the oldest that Kafka has.")
    private boolean fromStart;

    @Option(names = "--no-follow", description = "Print all that Kafka has now, and stop.")
    private boolean noFollow;

    @Mixin
    private final KafkaFlags kafka = new KafkaFlags();

    private record Line(String topic, String key, String id, String type, String time, JsonNode data) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Topic> topics = chosen();
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        return kafka.connect(connection -> {
            connection.setProperty(
                    ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, fromStart || noFollow ? "earliest" : "latest");
            connection.setProperty(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100");
            connection.remove(ConsumerConfig.GROUP_ID_CONFIG);
            Consumer<ConsumerRecord<String, String>> print = record -> out.println(Json.write(lineOf(record)));
            try (KafkaConsumer<String, String> reader =
                    new KafkaConsumer<>(connection, new StringDeserializer(), new StringDeserializer())) {
                if (noFollow) {
                    topics.forEach(one -> Kafka.readToEnd(reader, one, print));
                    return;
                }
                reader.assign(topics.stream()
                        .flatMap(one -> Kafka.partitions(reader, one).stream())
                        .toList());
                // The error is that of a pipe whose reader, such as head, has gone.
                while (!out.checkError()) {
                    reader.poll(Duration.ofSeconds(1)).forEach(print);
                }
            }
        });
    }

    private List<Topic> chosen() {
        List<Topic> topics = Topic.publicOnes().stream()
                .filter(one -> topic == null
                        || topic.equalsIgnoreCase(one.category())
                        || topic.equalsIgnoreCase(one.kafkaName()))
                .toList();
        if (topics.isEmpty()) {
            throw new SandboxException("TOPIC must be one of "
                    + Topic.publicOnes().stream().map(Topic::category).collect(Collectors.joining(", ")));
        }
        return topics;
    }

    private static Line lineOf(ConsumerRecord<String, String> record) {
        JsonNode data;
        try {
            data = Json.read(record.value(), JsonNode.class);
        } catch (IllegalArgumentException notJson) {
            data = new TextNode(String.valueOf(record.value()));
        }
        return new Line(
                record.topic(),
                record.key(),
                Kafka.header(record, "ce_id"),
                Kafka.header(record, "ce_type"),
                Kafka.header(record, "ce_time"),
                data);
    }
}
