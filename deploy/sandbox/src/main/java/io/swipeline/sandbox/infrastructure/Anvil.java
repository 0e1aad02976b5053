package io.swipeline.sandbox.infrastructure;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.processes.Child;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.web3j.utils.Numeric;

/** A local EVM with Base's block time. Its state can be saved when it stops, and every half minute in case it is killed. */
public final class Anvil {
    public static final long CHAIN_ID = 31_337;

    private final Path home;
    private final Path state;
    private final int port;
    private final Rpc rpc;

    public Anvil(Path home, Path state, int port) {
        this.port = port;
        this.rpc = new Rpc(List.of(Ports.url(port)), CHAIN_ID, Duration.ofSeconds(20));
        this.home = home;
        this.state = state;
    }

    public URI url() {
        return Ports.url(port);
    }

    public Rpc rpc() {
        return rpc;
    }

    /** Each past state is a copy of the whole. A call needs a few, in case a block overtakes it, and a reorg more. */
    public Child.Spec spec(boolean save, boolean allowReorgs) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                binary().toString(),
                "--host=" + Ports.LOOPBACK,
                "--port=" + port,
                "--chain-id=" + CHAIN_ID,
                "--block-time=0.2",
                "--gas-limit=150000000",
                "--base-fee=5000000",
                "--disable-min-priority-fee",
                "--accounts=0",
                "--quiet"));
        command.add("--prune-history=" + (allowReorgs ? 32 : 8));
        if (save) {
            command.addAll(List.of("--state=" + state, "--state-interval=30"));
        }
        return new Child.Spec("anvil", command, Map.of(), "TERM", () -> rpc.blockNumber() >= 0);
    }

    /** Calls one of anvil's own methods, such as {@code anvil_setBalance}. */
    public JsonNode control(String method, Object... parameters) {
        record Call(String jsonrpc, int id, String method, List<Object> params) {}
        JsonNode answer = new Http(url())
                .post("/", new Call("2.0", 1, method, List.of(parameters)))
                .expect(200);
        if (answer.has("error")) {
            throw new SandboxException(method + " failed: " + answer.get("error"));
        }
        return answer.path("result");
    }

    /** Replaces the last blocks with empty ones. Their transactions are gone, and in no pool. */
    public void reorg(int depth) {
        // If anvil is mining a block as it rolls back, it keeps that block's logs. So go just after it has finished
        // one.
        long head = rpc.blockNumber();
        for (int tries = 0; tries < 1_000 && rpc.blockNumber() == head; tries++) {
            Waiting.sleep(Duration.ofMillis(2));
        }
        control("anvil_reorg", depth, List.of());
    }

    /** From the next block, after which it falls by an eighth with each. */
    public void setBaseFee(BigInteger wei) {
        control("anvil_setNextBlockBaseFeePerGas", Numeric.toHexStringWithPrefix(wei));
    }

    /** The program itself, not npm's launcher, so that there is one process to watch and to signal. */
    private Path binary() throws IOException {
        Path packages = home.resolve("node_modules/@foundry-rs");
        try (Stream<Path> found = Files.isDirectory(packages) ? Files.list(packages) : Stream.empty()) {
            return found.map(folder -> folder.resolve("bin/anvil"))
                    .filter(Files::isExecutable)
                    .findFirst()
                    .orElseThrow(() -> new SandboxException("anvil is not installed. Run npm install in " + home));
        }
    }
}
