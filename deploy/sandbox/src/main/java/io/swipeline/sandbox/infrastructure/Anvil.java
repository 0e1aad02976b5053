package io.swipeline.sandbox.infrastructure;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.chain.RpcRefusal;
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
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.web3j.utils.Numeric;

/** A local EVM with Base's block time. Its state can be saved when it stops, and every half minute in case it is killed. */
public final class Anvil {
    public static final long CHAIN_ID = 31_337;

    private static final int MAX_TRIES = 20;
    private static final String BLOCK_TIME = "--block-time=0.2";

    private final Path home;
    private final Path state;
    private final int port;
    private final int genesisPort = Ports.free();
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

    /**
     * An empty chain that mines nothing, for the real one to fork. By itself anvil hashes its whole state for every
     * block, which takes longer than a block once there are a few thousand wallets. A fork does not.
     */
    public Child.Spec genesis() throws IOException {
        Rpc empty = new Rpc(List.of(Ports.url(genesisPort)), CHAIN_ID, Duration.ofSeconds(5));
        return new Child.Spec(
                "anvil-genesis", command(genesisPort, "--no-mining"), Map.of(), "TERM", () -> empty.blockNumber() == 0);
    }

    /** A fork of {@link #genesis} that keeps no past states. It stays quick as it grows, and cannot be reorged. */
    public Child.Spec fork() throws IOException {
        return spec(command(
                port,
                BLOCK_TIME,
                "--fork-url=" + Ports.url(genesisPort),
                "--no-rate-limit",
                "--no-storage-caching",
                "--prune-history"));
    }

    /** Each past state is a copy of the whole. A call needs a few, in case a block overtakes it, and a reorg more. */
    public Child.Spec spec(boolean save, boolean deepReorgs) throws IOException {
        List<String> command = command(port, BLOCK_TIME, "--prune-history=" + (deepReorgs ? 32 : 8));
        if (save) {
            command.addAll(List.of("--state=" + state, "--state-interval=30"));
        }
        return spec(command);
    }

    private Child.Spec spec(List<String> command) {
        // Its allocator would hand each copy's memory back to the system, only to ask for it again.
        Map<String, String> allocator = Map.of("_RJEM_MALLOC_CONF", "oversize_threshold:0,dirty_decay_ms:60000");
        return new Child.Spec("anvil", command, allocator, "TERM", () -> rpc.blockNumber() >= 0);
    }

    /** A read of the latest state fails if a block overtakes it and the chain keeps no past ones, so it is tried again. */
    public static <T> T latest(Supplier<T> read) {
        for (int tries = 1; ; tries++) {
            try {
                return read.get();
            } catch (RpcRefusal e) {
                if (tries == MAX_TRIES || !String.valueOf(e.getMessage()).contains("BlockOutOfRange")) {
                    throw e;
                }
                Waiting.sleep(Duration.ofMillis(tries));
            }
        }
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

    /** A fork goes on from the time of the block that it was made from, and draws expire by the chain's clock. */
    public void setClock() {
        control("evm_setTime", Instant.now().getEpochSecond());
    }

    /** From the next block, after which it falls by an eighth with each. */
    public void setBaseFee(BigInteger wei) {
        control("anvil_setNextBlockBaseFeePerGas", Numeric.toHexStringWithPrefix(wei));
    }

    private List<String> command(int listenOn, String... more) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                binary().toString(),
                "--host=" + Ports.LOOPBACK,
                "--port=" + listenOn,
                "--chain-id=" + CHAIN_ID,
                "--gas-limit=150000000",
                "--base-fee=5000000",
                "--disable-min-priority-fee",
                "--accounts=0",
                "--quiet"));
        command.addAll(List.of(more));
        return command;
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
