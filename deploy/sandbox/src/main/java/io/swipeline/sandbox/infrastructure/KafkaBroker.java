package io.swipeline.sandbox.infrastructure;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** The main class of a one-node Kafka cluster. Its arguments are a data folder, a port and a controller port. A
 * properties file named after the folder, beside it, adds settings and listeners. */
public final class KafkaBroker {
    private static final String CLUSTER_ID = "swipeline-sandbox-0001";

    private KafkaBroker() {}

    public static void main(String[] arguments) throws Exception {
        String data = arguments[0];
        new Formatter()
                .setPrintStream(System.out)
                .setNodeId(1)
                .setClusterId(CLUSTER_ID)
                .setDirectories(List.of(data))
                .setMetadataLogDirectory(data)
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setIgnoreFormatted(true)
                .run();
        Properties settings = settings(data, Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
        Path extra = Path.of(data + ".properties");
        if (Files.exists(extra)) {
            Properties more = load(Files.readString(extra));
            more.computeIfPresent("listeners", (name, added) -> settings.get(name) + "," + added);
            settings.putAll(more);
        }
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(settings), Time.SYSTEM);
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.startup();
        server.awaitShutdown();
    }

    public static Properties settings(String data, int port, int controllerPort) {
        Properties settings = load("""
                process.roles=broker,controller
                node.id=1
                listeners=PLAINTEXT://127.0.0.1:%1$s,CONTROLLER://127.0.0.1:%2$s
                controller.listener.names=CONTROLLER
                controller.quorum.voters=1@127.0.0.1:%2$s
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                group.initial.rebalance.delay.ms=0
                group.coordinator.append.linger.ms=0
                broker.heartbeat.interval.ms=500
                broker.session.timeout.ms=3000
                log.cleaner.dedupe.buffer.size=4194304
                num.network.threads=2
                num.io.threads=2
                """.formatted(port, controllerPort));
        settings.setProperty("log.dirs", data);
        return settings;
    }

    private static Properties load(String text) {
        Properties settings = new Properties();
        try {
            settings.load(new StringReader(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return settings;
    }
}
