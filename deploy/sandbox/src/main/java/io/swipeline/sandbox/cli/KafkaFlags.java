package io.swipeline.sandbox.cli;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.state.Descriptor;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command finds its cluster. */
final class KafkaFlags {

    private static final String SERVERS = "bootstrap.servers";

    @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "The cluster. By default, the sandbox's.")
    private @Nullable String kafka;

    @Option(names = "--config", paramLabel = "FILE", description = "Kafka client properties, for TLS and SASL.")
    private @Nullable Path config;

    interface Use {
        void with(Properties connection) throws ExecutionException, InterruptedException;
    }

    /** Returns the command's exit status. */
    int connect(Use use) throws IOException, InterruptedException {
        Properties connection = new Properties();
        connection.setProperty("default.api.timeout.ms", "15000");
        connection.setProperty("request.timeout.ms", "15000");
        if (config != null) {
            connection.load(new StringReader(TextFiles.read(config)));
        }
        connection.setProperty(
                SERVERS,
                Optional.ofNullable(kafka)
                        .or(() -> Optional.ofNullable(connection.getProperty(SERVERS))
                                .map(String::strip))
                        .or(() -> Running.ready(Running.defaultData()).map(Descriptor::kafka))
                        .orElseThrow(() -> new SandboxException("No sandbox is running. Name a cluster with --kafka")));
        try {
            use.with(connection);
            return 0;
        } catch (KafkaException | ExecutionException e) {
            throw new SandboxException("Kafka at " + connection.getProperty(SERVERS) + ": "
                    + requireNonNullElse(e.getCause(), e).getMessage());
        }
    }
}
