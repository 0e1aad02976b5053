package io.swipeline.sandbox.infrastructure;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** The main class of a one-node Kafka cluster. Its arguments are a data folder, a port and a controller port. */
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
        KafkaRaftServer server =
                new KafkaRaftServer(new KafkaConfig(settings(data, arguments[1], arguments[2])), Time.SYSTEM);
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.startup();
        server.awaitShutdown();
    }

    private static Properties settings(String data, String port, String controllerPort) throws IOException {
        Properties settings = new Properties();
        settings.load(new StringReader("""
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
                num.network.threads=1
                num.io.threads=2
                """.formatted(port, controllerPort)));
        settings.setProperty("log.dirs", data);
        return settings;
    }
}
