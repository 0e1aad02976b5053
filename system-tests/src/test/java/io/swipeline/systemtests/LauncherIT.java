package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.runtime.Options;
import io.swipeline.sandbox.simulation.Terminal;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.state.Descriptor;
import io.swipeline.sandbox.state.JsonFiles;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user runs them, on a sandbox of their own, which uses Sprinter's ExclusiveOperator. */
@Order(World.BEFORE)
class LauncherIT {

    @TempDir
    static Path data;

    private static Cli.Run swipeline(String... arguments) throws Exception {
        return Cli.swipeline(
                Stream.concat(Stream.of(arguments), Stream.of("--data=" + data)).toArray(String[]::new));
    }

    private static Descriptor descriptor() {
        return JsonFiles.read(data.resolve(Descriptor.FILE), Descriptor.class).orElseThrow();
    }

    private static void awaitGone(Descriptor sandbox) {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> sandbox.pids().values().stream()
                        .flatMap(List::stream)
                        .allMatch(pid -> ProcessHandle.of(pid)
                                .flatMap(process -> process.info().command())
                                .isEmpty()));
    }

    @AfterAll
    static void stop() throws Exception {
        swipeline("down");
    }

    @Test
    void aTakenPortIsNamed() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Cli.Run up = swipeline("up", "--detach", "--port=" + taken.getLocalPort());
            assertThat(up.status()).isEqualTo(1);
            assertThat(up.output()).contains("Port " + taken.getLocalPort() + " is taken");
        }
    }

    @Test
    void aSandboxKeepsItsDataAndLeavesNoProcessBehind() throws Exception {
        String port = "--port=" + Ports.free();
        Cli.Run up = swipeline("up", "--detach", "--operator=exclusive", port);
        assertThat(up.status()).as(up.output()).isZero();
        String curl = up.output()
                .lines()
                .filter(line -> line.contains("curl"))
                .findFirst()
                .orElseThrow();
        String approval = Cli.run(List.of("sh", "-c", curl + " -s")).output();
        assertThat(approval).contains("\"approved\":true");
        assertThat(swipeline("up", "--detach", "--port=" + Ports.free()).output())
                .contains("already running");

        Descriptor first = descriptor();
        assertThat(swipeline("down").output()).contains("Stopped");
        awaitGone(first);

        Cli.swipeline(Map.of("SWIPELINE_CREDIT_FEE_CONVENTION", "deducted"), "up", "--detach", port, "--data=" + data)
                .succeeded();
        assertThat(Cli.run(List.of("sh", "-c", curl + " -s")).output()).isEqualTo(approval);
        Descriptor second = descriptor();
        drawsOnceAndNamesARevert(second);

        ProcessHandle.of(second.pid()).orElseThrow().destroyForcibly();
        awaitGone(second);
    }

    private static void drawsOnceAndNamesARevert(Descriptor sandbox) {
        Http api = new Http(sandbox.baseUrl()).withKey(sandbox.apiKey());
        Cardholder holder = JsonFiles.read(data.resolve("cardholder.json"), Cardholder.class)
                .orElseThrow();
        Anvil anvil = new Anvil(Options.home(), data, sandbox.rpcUrl().getPort());
        Hub hub = new Hub(
                anvil.rpc(),
                JsonFiles.read(data.resolve("deployment.json"), Deployment.class)
                        .orElseThrow());
        Function<Long, Terminal.OnCard> onCard = cents -> new Terminal.OnCard(holder.cardId(), cents);
        assertThat(api.get("/v1/chain").expect(200).get("operatorKind").asText())
                .isEqualTo("exclusive");

        assertThat(api.post("/sandbox/purchases", onCard.apply(100L))
                        .expect(201)
                        .get("approved")
                        .asBoolean())
                .isTrue();
        // The fee was added to the first $9, and is now taken from the draw, which is therefore $1 / 0.995.
        assertThat(hub.owedBy(holder.wallet())).isEqualTo(new Usdc(9_045_000 + 1_005_026));
        assertThat(hub.usdcOf(hub.at().settlement())).isEqualTo(Usdc.ofCents(1_000));

        // With no gas, the draw is signed and goes nowhere. Then a stranger with the same key takes its nonce.
        Wallet caller = new Wallet(
                anvil,
                JsonFiles.read(data.resolve("credentials.json"), Credentials.class)
                        .orElseThrow()
                        .drawWallets()
                        .get(0));
        String executor = String.valueOf(sandbox.pids().get("chain-executor").get(0));
        anvil.control("anvil_setBalance", caller.address(), "0x0");
        api.post("/sandbox/forced-captures", onCard.apply(200L)).expect(201);
        await().until(() -> !api.get("/v1/chain/transactions?status=pending")
                .json()
                .get("data")
                .isEmpty());
        Commands.run(List.of("sh", "-c", "kill -STOP " + executor));
        caller.withGasMoney().run(new Wallet.Step(caller.address().value(), "0x"));
        Commands.run(List.of("sh", "-c", "kill -CONT " + executor));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> hub.owedBy(holder.wallet()).equals(new Usdc(10_050_026 + 2_010_051)));
        assertThat(api.get("/v1/chain/transactions?status=displaced").json().get("data"))
                .hasSize(1);

        api.post("/sandbox/forced-captures", onCard.apply(95_000L)).expect(201);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get("/v1/transactions")
                                .json()
                                .at("/data/0/shortfallCents")
                                .asLong()
                        == 95_000);
        await().until(() ->
                api.get("/v1/reconciliation").expect(200).get("inFlight").isEmpty());
    }
}
