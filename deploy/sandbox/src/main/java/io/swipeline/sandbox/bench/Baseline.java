package io.swipeline.sandbox.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.platform.workers.Worker;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import org.web3j.abi.datatypes.generated.Uint64;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/**
 * Sprinter's guide as one handler: check the signature, read {@code /info}, send one transaction, wait for its receipt.
 * It is given what the guide lacks: a local nonce, 16 transactions in flight, and a look for new blocks every 10 ms.
 * It stores nothing.
 */
final class Baseline implements AutoCloseable {
    private static final int IN_FLIGHT = 16;
    private static final Duration POLL = Duration.ofMillis(10);
    private static final Duration DEADLINE = Duration.ofMillis(1_800);
    private static final BigDecimal HEALTH_FLOOR = new BigDecimal("1.3");

    private final Parts parts;
    private final Rpc rpc;
    private final Wallet caller;
    private final WalletAddress operator;
    private final Map<String, Card> cards;
    private final URI url = Ports.url(Ports.free());
    private final Semaphore places = new Semaphore(IN_FLIGHT, true);
    private final Map<String, CompletableFuture<TransactionReceipt>> pending = new ConcurrentHashMap<>();
    private final Worker poller = new Worker("baseline", this::poll);
    private final ExecutorService handlers = Executors.newCachedThreadPool();
    private final LongAdder gas = new LongAdder();
    private final LongAdder draws = new LongAdder();
    private long nonce;
    private long head;

    private record Answer(boolean approved) {}

    Baseline(Parts parts, Vertx vertx, int cardholders) {
        this.parts = parts;
        this.rpc = parts.anvil().rpc();
        this.caller = new Wallet(parts.anvil(), Credentials.privateKey()).withGasMoney();
        this.operator = parts.owner().nextContract(0);
        parts.owner()
                .run(Wallet.Step.deploy(
                        "ExclusiveOperator",
                        Abi.address(parts.hub().at().hub()),
                        Abi.address(caller.address()),
                        new Uint64(0)));
        this.cards = new Population(parts)
                .wallets(cardholders, operator).stream()
                        .collect(Collectors.toMap(
                                WalletAddress::value, wallet -> new Card(wallet.value(), wallet, AccountId.next())));
        Router router = Router.router(vertx);
        router.post().handler(BodyHandler.create(false)).handler(context -> {
            Instant deadline = Instant.now().plus(DEADLINE);
            handlers.execute(
                    () -> Routes.send(context, 200, "application/json", new Answer(decide(context, deadline))));
        });
        Routes.listen(vertx, router, url.getPort());
        poller.start();
    }

    URI url() {
        return url;
    }

    List<Card> cards() {
        return List.copyOf(cards.values());
    }

    long gasPerDraw() {
        return gas.sum() / Math.max(1, draws.sum());
    }

    private boolean decide(RoutingContext context, Instant deadline) {
        String body = context.body().asString();
        if (!parts.issuer("basic").sign(body).entrySet().stream()
                .allMatch(header -> header.getValue().equals(context.request().getHeader(header.getKey())))) {
            return false;
        }
        JsonNode request = Json.read(body, JsonNode.class);
        WalletAddress wallet =
                requireNonNull(cards.get(request.get("cardId").asText())).wallet();
        Usdc amount = Usdc.ofCents(request.get("amount").asLong());
        try {
            JsonNode info = new Http(parts.sprinterUrl())
                    .get("/credit/accounts/" + wallet + "/info")
                    .expect(200)
                    .at("/data/usdc");
            String health = info.get("mHealthFactor").asText();
            return new BigDecimal(info.get("remainingCreditCapacity").asText()).compareTo(amount.tokens()) >= 0
                    && (health.equals("Infinity") || new BigDecimal(health).compareTo(HEALTH_FLOOR) >= 0)
                    && draw(wallet, amount, deadline);
        } catch (InterruptedException | RuntimeException e) {
            return false;
        }
    }

    private boolean draw(WalletAddress wallet, Usdc amount, Instant deadline) throws InterruptedException {
        if (!places.tryAcquire(Duration.between(Instant.now(), deadline).toNanos(), TimeUnit.NANOSECONDS)) {
            return false;
        }
        try {
            CompletableFuture<TransactionReceipt> mined = new CompletableFuture<>();
            synchronized (this) {
                String signed = caller.sign(
                        nonce,
                        Wallet.Step.call(
                                operator,
                                "openCreditLine(address,address,uint256)",
                                Abi.address(wallet),
                                Abi.address(parts.hub().at().settlement()),
                                Abi.uint(amount.units())));
                pending.put(Hash.sha3(signed), mined);
                rpc.broadcast(signed);
                nonce++;
            }
            TransactionReceipt receipt = mined.join();
            gas.add(receipt.getGasUsed().longValue());
            draws.increment();
            return receipt.isStatusOK();
        } finally {
            places.release();
        }
    }

    private Duration poll() {
        long latest = pending.isEmpty() ? head : rpc.blockNumber();
        if (latest != head) {
            head = latest;
            List.copyOf(pending.keySet())
                    .forEach(hash -> rpc.receipt(hash)
                            .ifPresent(receipt ->
                                    requireNonNull(pending.remove(hash)).complete(receipt)));
        }
        return POLL;
    }

    @Override
    public void close() {
        poller.close();
        handlers.shutdownNow();
    }
}
