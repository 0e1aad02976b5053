package io.swipeline.sandbox.runtime;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.workers.Worker;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.OperatorKind;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.infrastructure.Databases;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.infrastructure.Postgres;
import io.swipeline.sandbox.processes.Child;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Supervisor;
import io.swipeline.sandbox.services.DrawKeys;
import io.swipeline.sandbox.services.Environment;
import io.swipeline.sandbox.services.Replica;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.simulation.SandboxRoutes;
import io.swipeline.sandbox.simulation.Terminal;
import io.swipeline.sandbox.sprinter.SprinterApi;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.state.Descriptor;
import io.swipeline.sandbox.state.JsonFiles;
import io.swipeline.sandbox.web.FrontDoor;
import io.swipeline.sandbox.web.Link;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All of Swipeline on one machine. Close it even if {@link #start} fails. */
public final class Sandbox implements AutoCloseable {
    private static final Duration PROBE_EVERY = Duration.ofMillis(250);

    private final Options options;
    private final Path data;
    private final FileChannel lock;
    private final Supervisor supervisor;
    private final Vertx vertx =
            Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2).setWorkerPoolSize(64));
    private final List<Replica> replicas = new CopyOnWriteArrayList<>();
    private final Worker prober = new Worker("prober", this::probe);
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile Consumer<Descriptor> onDescriptor = descriptor -> {};
    private volatile @Nullable Parts parts;

    public Sandbox(Options options) throws IOException {
        this.options = options;
        this.data = Files.createDirectories(options.data()).toRealPath();
        this.lock = FileChannel.open(data.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            throw new SandboxException("A sandbox is already running on " + data
                    + ". Stop it with ./swipeline down --data '" + data + "'");
        }
        if (!Ports.isFree(options.port())) {
            throw new SandboxException("Port " + options.port() + " is taken. Free it, or choose another with --port");
        }
        this.supervisor = new Supervisor(data.resolve("logs"), this::describe);
    }

    public Parts start(Consumer<String> progress) throws IOException, SQLException {
        progress.accept("Starting PostgreSQL, Kafka and the chain");
        Parts started = startInfrastructure();
        progress.accept("Starting the five services");
        for (int i = 0; i < options.replicas(); i++) {
            for (Service service : Service.values()) {
                launch(service, started);
            }
        }
        Terminal terminal = new Terminal(started.api(), started::issuer, data.resolve("purchases"));
        FrontDoor.open(
                vertx,
                options.port(),
                replicas,
                SandboxRoutes.create(vertx, started.credentials(), started.cardholders(), terminal));
        for (Replica replica : replicas) {
            replica.awaitReady();
            progress.accept("  " + replica.service().id() + " is ready");
        }
        progress.accept("Warming up");
        WarmUp.run(started);
        prober.start();
        parts = started;
        return started;
    }

    private Parts startInfrastructure() throws IOException, SQLException {
        Credentials credentials =
                JsonFiles.readOrCreate(data.resolve("credentials.json"), Credentials.class, Credentials::generate);
        Kafka kafka = new Kafka(data.resolve("kafka"));
        Anvil anvil = new Anvil(Options.home(), data.resolve("chain.json"), Ports.free());
        Databases postgres = new Databases(
                Arrays.stream(Service.values())
                        .filter(Service::hasDatabase)
                        .map(Service::database)
                        .toList(),
                Options.home().resolve("deploy/sandbox/target/postgres"),
                data,
                credentials.databasePassword(),
                options.purpose() == Options.Purpose.LOAD);
        supervisor.start(anvil.genesis()).awaitReady();
        List<Child> all = new ArrayList<>(List.of(
                supervisor.start(kafka.spec()),
                supervisor.start(anvil.spec(
                        options.purpose() == Options.Purpose.KEPT,
                        options.purpose().pastStates()))));
        for (Postgres server : postgres.servers()) {
            all.add(supervisor.start(server.prepare()));
        }
        all.forEach(Child::awaitReady);
        anvil.setClock();

        Deployment deployment = JsonFiles.readOrCreate(
                data.resolve("deployment.json"),
                Deployment.class,
                () -> Deployment.create(anvil, credentials, options.operator()));
        Hub hub = new Hub(anvil.rpc(), deployment);
        postgres.ensure();
        kafka.ensureTopics();
        URI sprinter = Ports.url(Ports.free());
        SprinterApi.serve(vertx, sprinter.getPort(), hub);

        List<Link> rpcLinks = List.of(Link.to(vertx, anvil.url()), Link.to(vertx, anvil.url()));
        Link sprinterLink = Link.to(vertx, sprinter);
        // Sprinter's operator has one caller.
        List<String> keys = deployment.operatorKind() == OperatorKind.CARD
                ? credentials.drawWallets()
                : credentials.drawWallets().subList(0, 1);
        Environment environment = options.purpose() == Options.Purpose.FAULTS
                ? new Environment(
                        credentials,
                        postgres,
                        kafka,
                        deployment,
                        rpcLinks.stream().map(Link::url).toList(),
                        sprinterLink.url(),
                        DrawKeys.ofEveryKind(keys, vertx, data, credentials.databasePassword()))
                : new Environment(
                        credentials, postgres, kafka, deployment, List.of(anvil.url()), sprinter, DrawKeys.plain(keys));
        return new Parts(
                credentials,
                postgres,
                kafka,
                anvil,
                hub,
                environment,
                rpcLinks,
                sprinterLink,
                sprinter,
                Ports.url(options.port()));
    }

    /** Returns once it is ready. */
    public Replica addReplica(Service service) {
        Replica replica = launch(service, requireNonNull(parts));
        replica.awaitReady();
        return replica;
    }

    public void removeReplica(Replica replica) {
        replicas.remove(replica);
        replica.process().stop();
    }

    private Replica launch(Service service, Parts on) {
        Map<String, String> settings = new HashMap<>(on.environment().of(service));
        settings.putAll(options.settings());
        Replica replica = new Replica(service, Options.home(), settings, supervisor);
        replicas.add(replica);
        return replica;
    }

    public List<Replica> replicas(Service service) {
        return replicas.stream().filter(replica -> replica.service() == service).toList();
    }

    /** One of {@code postgres}, {@code kafka} and {@code anvil}. */
    public Child process(String name) {
        return supervisor.named(name).get(0);
    }

    public List<Child> processes(String name) {
        return supervisor.named(name);
    }

    public Path data() {
        return data;
    }

    /** Tells the listener how to reach the sandbox: now, and again whenever a process has restarted. */
    public void describeTo(Consumer<Descriptor> listener) {
        onDescriptor = listener;
        describe();
    }

    private void describe() {
        Parts ready = parts;
        synchronized (closed) {
            if (ready != null && !closed.get()) {
                onDescriptor.accept(descriptor(ready));
            }
        }
    }

    private Descriptor descriptor(Parts ready) {
        Credentials keys = ready.credentials();
        Deployment at = ready.hub().at();
        Map<String, List<URI>> management = replicas.stream()
                .collect(Collectors.groupingBy(
                        replica -> replica.service().id(),
                        TreeMap::new,
                        Collectors.mapping(Replica::management, Collectors.toList())));
        return new Descriptor(
                ready.baseUrl(),
                keys.apiKey(),
                keys.adminKey(),
                ready.anvil().url(),
                ready.sprinterUrl(),
                ready.kafka().address(),
                at.usdc(),
                at.hub(),
                at.operator(),
                at.settlement(),
                keys.issuers(),
                supervisor.pids(),
                management,
                ProcessHandle.current().pid(),
                data.toString());
    }

    private Duration probe() {
        replicas.forEach(Replica::probe);
        return PROBE_EVERY;
    }

    /** The services go first, so that each can finish what it is doing. */
    @Override
    public synchronized void close() throws IOException {
        synchronized (closed) {
            if (closed.getAndSet(true)) {
                return;
            }
        }
        supervisor.windDown();
        prober.close();
        Supervisor.stopAll(replicas.stream().map(Replica::process).toList());
        supervisor.close();
        vertx.close();
        lock.close();
    }
}
