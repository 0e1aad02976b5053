package io.swipeline.sandbox.runtime;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.values.OperatorKind;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.infrastructure.Databases;
import io.swipeline.sandbox.infrastructure.Hosting;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.infrastructure.Postgres;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.Server;
import io.swipeline.sandbox.processes.Supervisor;
import io.swipeline.sandbox.services.DrawKeys;
import io.swipeline.sandbox.services.Environment;
import io.swipeline.sandbox.services.Providers;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.sprinter.SprinterApi;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.state.JsonFiles;
import io.swipeline.sandbox.web.Link;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Starts all that the services stand on. {@code servers} is given Kafka and PostgreSQL by name. */
record Foundation(Options options, Path data, Supervisor supervisor, Vertx vertx, Map<String, Server> servers) {

    Parts lay(Hosting hosting) throws IOException, SQLException {
        Credentials credentials =
                JsonFiles.readOrCreate(data.resolve("credentials.json"), Credentials.class, Credentials::generate);
        Kafka kafka = new Kafka(data.resolve("kafka"));
        Anvil anvil = new Anvil(Options.home(), data.resolve("chain.json"), Ports.free());
        Databases postgres = new Databases(
                Arrays.stream(Service.values())
                        .filter(Service::hasDatabase)
                        .map(Service::database)
                        .toList(),
                Options.home().resolve("target/postgres"),
                data,
                credentials.databasePassword(),
                options.purpose() == Options.Purpose.LOAD);
        servers.put("kafka", hosting.start(kafka, supervisor));

        List<Server> all = new ArrayList<>(List.of(requireNonNull(servers.get("kafka")), startChain(anvil)));
        for (Postgres server : postgres.servers()) {
            Server started = hosting.start(server, supervisor);
            servers.putIfAbsent("postgres", started);
            all.add(started);
        }
        all.forEach(Server::awaitReady);

        Deployment deployment = JsonFiles.readOrCreate(
                data.resolve("deployment.json"),
                Deployment.class,
                () -> Deployment.create(anvil, credentials, options.operator()));
        postgres.ensure();
        kafka.ensureTopics();
        return withStandIns(credentials, postgres, kafka, anvil, deployment);
    }

    private Server startChain(Anvil anvil) throws IOException {
        if (options.purpose() != Options.Purpose.LOAD) {
            return supervisor.start(anvil.spec(
                    options.purpose() == Options.Purpose.KEPT, options.purpose().hasFaults()));
        }
        supervisor.start(anvil.genesis()).awaitReady();
        Server fork = supervisor.start(anvil.fork());
        fork.awaitReady();
        anvil.setClock();
        return fork;
    }

    private Parts withStandIns(
            Credentials credentials, Databases postgres, Kafka kafka, Anvil anvil, Deployment deployment)
            throws IOException {
        Hub hub = new Hub(anvil.rpc(), deployment);
        URI sprinter = Ports.url(Ports.free());
        SprinterApi.serve(vertx, sprinter.getPort(), hub);

        List<Link> rpcLinks = List.of(Link.to(vertx, anvil.url()), Link.to(vertx, anvil.url()));
        Link sprinterLink = Link.to(vertx, sprinter);
        // Sprinter's operator has one caller.
        List<String> keys = deployment.operatorKind() == OperatorKind.CARD
                ? credentials.drawWallets()
                : credentials.drawWallets().subList(0, 1);
        Providers providers = Providers.start(vertx, data, credentials, Ports.url(options.port()), anvil, hub);
        Environment environment = options.purpose().hasFaults()
                ? new Environment(
                        credentials,
                        postgres,
                        kafka,
                        deployment,
                        rpcLinks.stream().map(Link::url).toList(),
                        sprinterLink.url(),
                        DrawKeys.ofEveryKind(keys, vertx, data, credentials.databasePassword()),
                        providers)
                : new Environment(
                        credentials,
                        postgres,
                        kafka,
                        deployment,
                        List.of(anvil.url()),
                        sprinter,
                        DrawKeys.plain(keys),
                        providers);
        return new Parts(
                credentials,
                postgres,
                kafka,
                anvil,
                hub,
                new Wallet(anvil, credentials.adminWallet()),
                environment,
                rpcLinks,
                sprinterLink,
                sprinter,
                Ports.url(options.port()));
    }
}
