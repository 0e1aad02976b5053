package io.swipeline.sandbox.chaos;

import io.swipeline.platform.values.Money;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.runtime.Parts;
import java.time.Duration;
import java.time.Instant;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Starts purchases at a steady rate, whether or not the earlier ones have been answered. */
final class Load implements AutoCloseable {
    private static final Duration EVERY = Duration.ofMillis(200);
    private static final int THREADS = 200;
    private static final int BANKERS = 20;

    private final Parts parts;
    private final Crowd crowd;
    private final Model model;
    private final Random random;
    private final Duration planned;
    private final Instant start = Instant.now();
    private final Postman postman = new Postman();
    private final ExecutorService shoppers = Executors.newFixedThreadPool(THREADS);
    private final ExecutorService bankers = Executors.newFixedThreadPool(BANKERS);
    private final Queue<CompletableFuture<Void>> payments = new ConcurrentLinkedQueue<>();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Queue<CompletableFuture<Void>> purchases = new ConcurrentLinkedQueue<>();

    record Totals(int purchases, int payments, int notices) {}

    Load(Parts parts, Crowd crowd, Model model, long seed, Duration planned) {
        this.parts = parts;
        this.crowd = crowd;
        this.model = model;
        this.random = new Random(seed);
        this.planned = planned;
    }

    void start() {
        var unused = clock.scheduleAtFixedRate(this::next, 0, EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Starts no more, and waits until every purchase has been played and every notice accepted. */
    Totals finish() throws InterruptedException {
        clock.shutdown();
        if (!clock.awaitTermination(1, TimeUnit.MINUTES)) {
            throw new SandboxException("The load did not stop");
        }
        purchases.forEach(CompletableFuture::join);
        payments.forEach(CompletableFuture::join);
        Banking.finish(parts, model);
        return new Totals(purchases.size(), payments.size(), postman.finish());
    }

    private void bank() {
        Cardholder holder = crowd.savers().get(random.nextInt(crowd.savers().size()));
        long cents = random.nextLong(1, 5_000);
        if (random.nextInt(3) > 0) {
            payments.add(CompletableFuture.runAsync(
                    new Banking(parts, holder, model, random.nextLong())::anything, bankers));
        } else {
            play(
                    holder,
                    crowd.careful().contains(holder) ? shopping -> shopping.swipeOnly(cents) : Shopping::anyPurchase);
        }
    }

    private void next() {
        if (random.nextInt(3) == 0) {
            bank();
        }
        if (crowd.tight().isEmpty() || random.nextInt(12) > 0) {
            play(crowd.wealthy().get(random.nextInt(crowd.wealthy().size())), Shopping::anyPurchase);
            return;
        }
        long turn = Duration.between(start, Instant.now()).toMillis()
                * crowd.tight().size()
                / planned.toMillis();
        Cardholder holder = crowd.tight().get((int) Math.min(turn, crowd.tight().size() - 1L));
        for (int together = 0; together < 3; together++) {
            long cents = random.nextLong(5_000, 15_000);
            play(holder, shopping -> shopping.swipeOnly(cents));
        }
    }

    private void play(Cardholder holder, Consumer<Shopping> script) {
        Shopping shopping = new Shopping(
                parts.issuer(holder.issuer()),
                holder,
                crowd.savers().contains(holder) ? Money.EUR : Money.USD,
                postman,
                model,
                random.nextLong());
        purchases.add(CompletableFuture.runAsync(() -> script.accept(shopping), shoppers));
    }

    @Override
    public void close() {
        clock.shutdownNow();
        shoppers.shutdownNow();
        bankers.shutdownNow();
        postman.close();
    }
}
