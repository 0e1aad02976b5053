package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.infrastructure.TopicSetup;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "topics", description = "Creates the topics that a cluster lacks.", showDefaultValues = true)
final class TopicsCommand implements Callable<Integer> {

    private static final int MAX_PARTITIONS = 1_000;
    private static final int MAX_REPLICAS = 9;

    @Option(names = "--partitions", paramLabel = "N", description = "At least as many as any service has replicas.")
    private int partitions = 6;

    @Option(names = "--replicas", paramLabel = "N", description = "The replication factor.")
    private int replicas = 3;

    @Mixin
    private final KafkaFlags kafka = new KafkaFlags();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Flags.checkRange("--partitions", partitions, MAX_PARTITIONS);
        Flags.checkRange("--replicas", replicas, MAX_REPLICAS);
        return kafka.connect(connection -> {
            try (Admin admin = Admin.create(connection)) {
                List<String> created = TopicSetup.ensure(admin, partitions, (short) replicas);
                created.forEach(System.out::println);
                System.out.println(created.size() + " created");
            }
        });
    }
}
