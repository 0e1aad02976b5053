package io.swipeline.sandbox.cli;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.sandbox.deadletters.DeadLetterBox;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.state.Descriptor;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "dead-letters", description = "Lists the messages that were set aside, or sends them again.")
final class DeadLettersCommand implements Callable<Integer> {

    @Option(names = "--replay", description = "Send each to its own topic again.")
    private boolean replay;

    @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "The cluster. By default, the sandbox's.")
    private @Nullable String kafka;

    @Option(names = "--config", paramLabel = "FILE", description = "Kafka client properties, for TLS and SASL.")
    private @Nullable Path config;

    @Override
    public Integer call() throws IOException {
        Properties connection = new Properties();
        if (config != null) {
            connection.load(new StringReader(TextFiles.read(config)));
        }
        connection.setProperty(
                "bootstrap.servers",
                Optional.ofNullable(kafka)
                        .or(() -> Optional.ofNullable(connection.getProperty("bootstrap.servers"))
                                .map(String::strip))
                        .or(() -> Running.ready(Running.defaultData()).map(Descriptor::kafka))
                        .orElseThrow(() -> new SandboxException("No sandbox is running. Name a cluster with --kafka")));
        Consumer<DeadLetterBox.Letter> print =
                letter -> System.out.printf("%s  %s  %s%n", letter.id(), letter.topic(), letter.cause());
        try {
            DeadLetterBox box = new DeadLetterBox(connection);
            int count = (replay ? box.replay(print) : box.list(print)).size();
            System.out.printf("%d %s%n", count, replay ? "replayed" : "waiting");
            return 0;
        } catch (KafkaException e) {
            throw new SandboxException("Kafka at " + connection.getProperty("bootstrap.servers") + ": "
                    + requireNonNullElse(e.getCause(), e).getMessage());
        }
    }
}
