package io.swipeline.sandbox.runtime;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.workers.Worker;
import io.swipeline.sandbox.cardholders.Onboarding;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.infrastructure.Hosting;
import io.swipeline.sandbox.processes.Child;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Server;
import io.swipeline.sandbox.processes.Supervisor;
import io.swipeline.sandbox.services.Replica;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.simulation.BusinessRoutes;
import io.swipeline.sandbox.simulation.CashRoutes;
import io.swipeline.sandbox.simulation.HubRoutes;
import io.swipeline.sandbox.simulation.SandboxRoutes;
import io.swipeline.sandbox.simulation.ServicingRoutes;
import io.swipeline.sandbox.simulation.Terminal;
import io.swipeline.sandbox.simulation.WalletRoutes;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.state.Descriptor;
import io.swipeline.sandbox.web.FrontDoor;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.web3j.abi.datatypes.Bool;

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
    private final Map<String, Server> servers = new ConcurrentHashMap<>();
    private final Worker prober = new Worker("prober", this::probe);
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile Consumer<Descriptor> onDescriptor = descriptor -> {};
    private volatile @Nullable Parts parts;
    private volatile BiFunction<Service, Parts, Map<String, String>> settingsOf = Sandbox::ownSettings;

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
        // In a cluster, the gateway has CPU of its own. Here, all that restarts after a fault would take it away.
        this.supervisor = new Supervisor(
                data.resolve("logs"),
                name -> options.purpose() == Options.Purpose.CHAOS && !name.equals(Service.AUTH_GATEWAY.id()),
                this::describe);
    }

    public static Map<String, String> ownSettings(Service service, Parts on) {
        return on.environment().of(service);
    }

    public Parts start(Consumer<String> progress) throws IOException, SQLException {
        return start(progress, Hosting.EMBEDDED, Sandbox::ownSettings);
    }

    public Parts start(
            Consumer<String> progress, Hosting hosting, BiFunction<Service, Parts, Map<String, String>> settings)
            throws IOException, SQLException {
        settingsOf = settings;
        progress.accept("Starting PostgreSQL, Kafka and the chain");
        Parts started = new Foundation(options, data, supervisor, vertx, servers).lay(hosting);
        boolean deducts = "deducted"
                .equalsIgnoreCase(settingsFor(Service.CREDIT_SERVICE, started).get("SWIPELINE_CREDIT_FEE_CONVENTION"));
        started.owner().run(Wallet.Step.call(started.hub().at().hub(), "setDeductsFee(bool)", new Bool(deducts)));
        progress.accept("Starting the five services");
        for (int i = 0; i < options.replicas(); i++) {
            for (Service service : Service.values()) {
                launch(service, started);
            }
        }
        Terminal terminal = new Terminal(started.api(), started::issuer, data.resolve("purchases"));
        Router sandboxRoutes = SandboxRoutes.create(vertx, started.credentials(), started.cardholders(), terminal);
        new ServicingRoutes(started.api(), started.providers()).addTo(sandboxRoutes);
        new HubRoutes(started.hub(), started.owner(), started.api()).addTo(sandboxRoutes);
        new WalletRoutes(
                        started.anvil(),
                        started.hub(),
                        started.owner(),
                        started.api(),
                        started.providers().changeNow())
                .addTo(sandboxRoutes);
        new CashRoutes(
                        started.savers(),
                        started.bank(),
                        started.clock(),
                        started.providers().stripe(),
                        started.api())
                .addTo(sandboxRoutes);
        new BusinessRoutes(started.companies()).addTo(sandboxRoutes);
        FrontDoor.open(vertx, options.port(), replicas, sandboxRoutes);
        for (Replica replica : replicas) {
            replica.awaitReady();
            progress.accept("  " + replica.service().id() + " is ready");
        }
        progress.accept("Warming up");
        WarmUp.run(started);
        new Onboarding(started.api()).publishTerms();
        prober.start();
        parts = started;
        return started;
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

    private Map<String, String> settingsFor(Service service, Parts on) {
        Map<String, String> settings = new HashMap<>(settingsOf.apply(service, on));
        settings.putAll(options.settings());
        return settings;
    }

    private Replica launch(Service service, Parts on) {
        Replica replica = new Replica(service, Options.home(), settingsFor(service, on), supervisor);
        replicas.add(replica);
        return replica;
    }

    public List<Replica> replicas(Service service) {
        return replicas.stream().filter(replica -> replica.service() == service).toList();
    }

    /** {@code postgres} or {@code kafka}. */
    public Server server(String name) {
        return requireNonNull(servers.get(name), name);
    }

    public List<Child> children(String name) {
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
                keys.dataKey(),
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
