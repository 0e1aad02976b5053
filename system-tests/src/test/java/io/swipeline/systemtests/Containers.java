package io.swipeline.systemtests;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.model.PortBinding;
import io.swipeline.sandbox.infrastructure.Hosting;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.infrastructure.KafkaBroker;
import io.swipeline.sandbox.infrastructure.Postgres;
import io.swipeline.sandbox.processes.Server;
import io.swipeline.sandbox.processes.Supervisor;
import io.swipeline.sandbox.processes.Waiting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/** Takes Kafka and PostgreSQL from Testcontainers, under {@code -Pcontainers}. */
final class Containers implements Hosting {

    static Hosting ifAskedFor() {
        return Boolean.getBoolean("swipeline.containers") ? new Containers() : Hosting.EMBEDDED;
    }

    @Override
    public Server start(Kafka kafka, Supervisor supervisor) {
        GenericContainer<?> container = new GenericContainer<>("apache/kafka:4.1.2")
                .waitingFor(Wait.forLogMessage(".*Kafka Server started.*", 1));
        KafkaBroker.settings("/tmp/kafka", 9092, 9093)
                .forEach((name, value) -> container.withEnv(
                        "KAFKA_" + name.toString().toUpperCase(Locale.ROOT).replace('.', '_'), value.toString()));
        container
                .withEnv("KAFKA_LISTENERS", "PLAINTEXT://:9092,CONTROLLER://127.0.0.1:9093")
                .withEnv("KAFKA_ADVERTISED_LISTENERS", "PLAINTEXT://" + kafka.address());
        return run(container, kafka.address() + ":9092", () -> {
            try (Admin admin = kafka.admin()) {
                return !admin.describeCluster().nodes().get().isEmpty();
            }
        });
    }

    @Override
    public Server start(Postgres postgres, Supervisor supervisor) {
        List<String> command = new ArrayList<>(List.of("postgres"));
        Postgres.SETTINGS.forEach(setting -> command.addAll(List.of("-c", setting)));
        GenericContainer<?> container = new GenericContainer<>("postgres:17")
                .withEnv("POSTGRES_PASSWORD", postgres.password())
                .withCommand(command.toArray(String[]::new))
                .waitingFor(Wait.forLogMessage(".*ready to accept connections.*", 2));
        return run(container, postgres.address() + ":5432", postgres::isReady);
    }

    /** The port is fixed, because Docker would choose another at each restart. */
    private static Server run(GenericContainer<?> container, String ports, Callable<Boolean> ready) {
        PortBinding binding = PortBinding.parse(ports);
        container
                .withCreateContainerCmdModifier(create -> create.withExposedPorts(binding.getExposedPort())
                        .getHostConfig()
                        .withPortBindings(binding))
                .start();
        return new Contained(container.getDockerClient(), container.getContainerId(), ready);
    }

    private record Contained(DockerClient docker, String id, Callable<Boolean> ready) implements Server {

        @Override
        public void start() {
            docker.startContainerCmd(id).exec();
        }

        @Override
        public void awaitReady() {
            Waiting.until("container " + id, Duration.ofMinutes(2), ready);
        }

        @Override
        public void stop() {
            docker.stopContainerCmd(id).exec();
        }

        @Override
        public void signal(String signal) {
            switch (signal) {
                case "STOP" -> docker.pauseContainerCmd(id).exec();
                case "CONT" -> docker.unpauseContainerCmd(id).exec();
                case "KILL" ->
                    docker.restartContainerCmd(id)
                            .withTimeout(0)
                            .withSignal("SIGKILL")
                            .exec();
                default -> docker.killContainerCmd(id).withSignal(signal).exec();
            }
        }
    }
}
