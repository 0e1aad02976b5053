package io.swipeline.executor.relaying;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.platform.workers.Worker;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Takes the receipts of what this replica has just sent, as soon as their block comes, because swipes are waiting for
 * them. Whatever is not mined within a few blocks is left to the {@link Watcher}.
 */
@Singleton
class Follower {

    static final int STOP_ORDER = 10_000;

    private static final Duration IDLE = Duration.ofMinutes(1);
    private static final Duration TIME_TO_DRAIN = Duration.ofSeconds(2);

    private final Rpc rpc;
    private final Outcomes outcomes;
    private final RelaySettings settings;
    private final BlockClock clock;
    private final Worker worker = new Worker("follow-chain", this::follow);

    /** By id, which is the order in which they were sent. */
    private final Map<String, Submission> awaited = new ConcurrentSkipListMap<>();

    private long head = -1;

    Follower(Rpc rpc, Outcomes outcomes, RelaySettings settings) {
        this.rpc = rpc;
        this.outcomes = outcomes;
        this.settings = settings;
        this.clock =
                new BlockClock(settings.blockTime(), settings.pollInterval().multipliedBy(4));
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    /** Swipes are waiting for what has just been sent, and the next holder of its key would come too late for them. */
    void stop(@Observes @Priority(STOP_ORDER) ShutdownEvent event) throws InterruptedException {
        Instant giveUp = Instant.now().plus(TIME_TO_DRAIN);
        while (!awaited.isEmpty() && Instant.now().isBefore(giveUp)) {
            Thread.sleep(settings.pollInterval().toMillis());
        }
        worker.close();
    }

    /** Call before the broadcast, or its block could come and go unread. */
    void expect(Submission submission) {
        awaited.put(submission.id(), submission);
        worker.wake();
    }

    /** When the oldest that is still awaited will be left to the watcher. */
    Optional<Instant> nextOverdue() {
        return awaited.values().stream()
                .findFirst()
                .map(oldest -> oldest.createdAt().plus(settings.resendAfter()).plus(settings.pollInterval()));
    }

    boolean isExpecting(String submissionId) {
        Submission submission = awaited.get(submissionId);
        return submission != null && !isOverdue(submission);
    }

    /** The last moment at which a batch can be started and still make a block. Empty while no block has been timed. */
    Optional<Instant> nextCutoff(Instant now) {
        return clock.nextCutoff(settings.lead(), now);
    }

    private Duration follow() {
        awaited.values().removeIf(this::isOverdue);
        if (awaited.isEmpty()) {
            return IDLE;
        }
        long latest = rpc.blockNumber();
        clock.saw(latest, Instant.now());
        if (latest != head) {
            head = latest;
            collect();
        }
        Instant now = Instant.now();
        Duration poll = settings.pollInterval();
        return clock.arrivalOf(head + 1, now)
                .map(next -> Duration.between(now, next).minus(poll))
                .filter(rest -> rest.compareTo(poll) > 0 && rest.compareTo(settings.blockTime()) < 0)
                .orElse(poll);
    }

    private boolean isOverdue(Submission submission) {
        return submission.createdAt().plus(settings.resendAfter()).isBefore(Instant.now());
    }

    private void collect() {
        List<Outcomes.Mined> mined = new ArrayList<>();
        Set<WalletAddress> behind = new HashSet<>();
        for (Submission submission : List.copyOf(awaited.values())) {
            // A key's transactions are mined in order, so one with no receipt answers for the rest.
            if (!behind.contains(submission.signer())) {
                rpc.receipt(submission.latest().hash())
                        .ifPresentOrElse(
                                receipt -> mined.add(new Outcomes.Mined(submission, receipt)),
                                () -> behind.add(submission.signer()));
            }
        }
        try {
            outcomes.mined(mined);
        } finally {
            mined.forEach(one -> awaited.remove(one.submission().id()));
        }
    }
}
