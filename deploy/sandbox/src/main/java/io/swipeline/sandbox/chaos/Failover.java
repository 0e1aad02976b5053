package io.swipeline.sandbox.chaos;

import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.services.Replica;
import io.swipeline.sandbox.services.Service;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** With two replicas of everything and a steady load, restarts each replica in turn, then kills each in turn. */
public final class Failover {
    private static final Duration SWIPE_EVERY = Duration.ofMillis(100);
    private static final Duration ALLOWED_AFTER_KILL = Duration.ofSeconds(10);
    private static final Duration SETTLE = Duration.ofSeconds(4);

    private final Sandbox sandbox;
    private final Parts parts;
    private final PrintStream out;
    private final Queue<Swipe> swipes = new ConcurrentLinkedQueue<>();

    private record Swipe(Instant sentAt, CompletableFuture<Boolean> approved) {}

    public Failover(Sandbox sandbox, Parts parts, PrintStream out) {
        this.sandbox = sandbox;
        this.parts = parts;
        this.out = out;
    }

    /** Returns whether no restart cost a swipe, and no kill cost one later than ten seconds after it. */
    public boolean run() {
        List<Cardholder> holders = Crowd.gather(parts, 0).wealthy();
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        ExecutorService callers = Executors.newFixedThreadPool(50);
        AtomicInteger turn = new AtomicInteger();
        try {
            var unused = clock.scheduleAtFixedRate(
                    () -> {
                        Cardholder holder = holders.get(turn.getAndIncrement() % holders.size());
                        swipes.add(new Swipe(
                                Instant.now(),
                                CompletableFuture.supplyAsync(() -> swipe(holder), callers)
                                        .exceptionally(failure -> false)));
                    },
                    0,
                    SWIPE_EVERY.toMillis(),
                    TimeUnit.MILLISECONDS);
            Waiting.sleep(SETTLE);
            List<Replica> all = Arrays.stream(Service.values())
                    .flatMap(service -> sandbox.replicas(service).stream())
                    .toList();
            boolean passed = true;
            for (Replica replica : all) {
                passed &=
                        observe("restart", replica, Replica::restartGracefully).isEmpty();
            }
            for (Replica replica : all) {
                passed &= observe("SIGKILL", replica, Failover::kill)
                        .filter(last -> last.compareTo(ALLOWED_AFTER_KILL) > 0)
                        .isEmpty();
            }
            return passed;
        } finally {
            clock.shutdownNow();
            callers.shutdownNow();
        }
    }

    /** Returns how long after the disturbance the last swipe that was not approved was sent. */
    private Optional<Duration> observe(String name, Replica replica, Consumer<Replica> disturb) {
        Instant start = Instant.now();
        disturb.accept(replica);
        Waiting.sleep(SETTLE);
        List<Swipe> during =
                Stream.generate(swipes::poll).takeWhile(Objects::nonNull).toList();
        List<Swipe> missed =
                during.stream().filter(swipe -> !swipe.approved().join()).toList();
        Optional<Duration> last = missed.stream()
                .map(swipe -> Duration.between(start, swipe.sentAt()))
                .max(Duration::compareTo);
        out.printf(
                "  %-8s %-23s %3d of %3d swipes not approved%s%n",
                name,
                replica.service().id(),
                missed.size(),
                during.size(),
                last.map(time -> ", the last sent after %.1f s".formatted(Math.max(0, time.toMillis()) / 1000.0))
                        .orElse(""));
        return last;
    }

    private static void kill(Replica replica) {
        Optional<Long> victim = replica.process().pid();
        replica.process().signal("KILL");
        Waiting.sleep(ALLOWED_AFTER_KILL);
        Waiting.until(
                "the replica to be back",
                Duration.ofMinutes(2),
                () -> replica.takesTraffic() && !replica.process().pid().equals(victim));
    }

    private boolean swipe(Cardholder holder) {
        Issuer issuer = parts.issuer(holder.issuer());
        return issuer.approves(
                issuer.send(issuer.request(Sale.open(holder.issuer(), holder.issuerCardId(), "Steady Shop"), 500)));
    }
}
