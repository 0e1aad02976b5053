package io.swipeline.sandbox.infrastructure;

import io.swipeline.platform.events.Topic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

public final class TopicSetup {

    private TopicSetup() {}

    /** Creates the topics that are missing, and returns their names. */
    public static List<String> ensure(Admin admin, int partitions, short replicas)
            throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        List<NewTopic> missing = Arrays.stream(Topic.values())
                .filter(topic -> !existing.contains(topic.kafkaName()))
                .map(topic -> new NewTopic(topic.kafkaName(), partitions, replicas)
                        .configs(Map.of(
                                "retention.ms",
                                String.valueOf(topic.retention().toMillis()),
                                "min.insync.replicas",
                                String.valueOf(Math.min(2, replicas)))))
                .toList();
        admin.createTopics(missing).all().get();
        return missing.stream().map(NewTopic::name).toList();
    }
}
