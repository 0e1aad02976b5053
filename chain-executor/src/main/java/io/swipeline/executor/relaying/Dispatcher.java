package io.swipeline.executor.relaying;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.executor.contracts.Contracts;
import io.swipeline.executor.contracts.MovementContract;
import io.swipeline.executor.movements.Job;
import io.swipeline.executor.movements.Jobs;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.platform.workers.Worker;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Packs the queued movements into transactions, on the least busy key. It also takes the requests in. */
@Singleton
class Dispatcher implements Subscriber {
    /** For movements that another replica queued. Our own wake the sender at once. */
    private static final Duration LOOK_EVERY = Duration.ofMillis(250);

    /** No swipe waits for a prefund or a repayment, so those are looked for this many times less often. */
    private static final int UNHURRIED = 8;

    private static final Duration WAIT_FOR_A_KEY = Duration.ofMillis(50);

    private final Database database;
    private final Contracts contracts;
    private final KeyPool pool;
    private final Transmitter transmitter;
    private final Follower follower;
    private final RelaySettings settings;
    private final Map<MovementKind, Worker> senders = Stream.of(MovementKind.values())
            .collect(Collectors.toMap(
                    kind -> kind, kind -> new Worker("send-" + Json.name(kind) + "s", () -> dispatch(kind))));

    Dispatcher(
            Database database,
            Contracts contracts,
            KeyPool pool,
            Transmitter transmitter,
            Follower follower,
            RelaySettings settings) {
        this.database = database;
        this.contracts = contracts;
        this.pool = pool;
        this.transmitter = transmitter;
        this.follower = follower;
        this.settings = settings;
    }

    /** Stops after the subscription, so that what it last queued is still sent. */
    void stop(@Observes @Priority(Follower.STOP_ORDER - 1) ShutdownEvent event) {
        senders.values().forEach(Worker::close);
    }

    void start(@Observes StartupEvent event) {
        senders.values().forEach(Worker::start);
    }

    @Override
    public String name() {
        return "movements";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.MOVEMENT_REQUESTS);
    }

    @Override
    public void handle(List<Received> batch) {
        List<MovementRequested> requests = database.call(tx -> {
            List<MovementRequested> fresh = Received.only(MovementRequested.class, Inbox.admit(tx, batch));
            Jobs.accept(tx, fresh, Times.now());
            return fresh;
        });
        requests.forEach(request -> wake(request.kind()));
    }

    /** Requests that come just after a batch lose nothing by waiting, so long as they make the same block. */
    @Override
    public Instant nextBatchAt(Instant began, Instant ended) {
        Instant latest = began.plus(settings.batchInterval());
        return follower.nextCutoff(ended).filter(latest::isAfter).orElse(latest);
    }

    private void wake(MovementKind kind) {
        requireNonNull(senders.get(kind)).wake();
    }

    private Duration dispatch(MovementKind kind) {
        MovementContract contract = contracts.of(kind);
        Packed packed = database.call(tx -> pack(tx, kind, contract));
        packed.submission().ifPresent(this::send);
        if (packed.submission().isEmpty() && packed.claimed() > 0) {
            return WAIT_FOR_A_KEY;
        }
        return packed.claimed() < contracts.batchLimit(kind)
                ? LOOK_EVERY.multipliedBy(kind.isForPurchase() ? 1 : UNHURRIED)
                : Duration.ZERO;
    }

    private void send(Submission stored) {
        follower.expect(stored);
        pool.keys().stream()
                .filter(key -> key.address().equals(stored.signer()))
                .forEach(key -> transmitter.broadcast(key, stored));
    }

    private record Packed(int claimed, Optional<Submission> submission) {}

    private Packed pack(Tx tx, MovementKind kind, MovementContract contract) {
        Jobs jobs = Jobs.claim(tx, kind, contracts.batchLimit(kind), !contract.refusesRepeats());
        List<MovementRequested> batch = new ArrayList<>();
        for (Job job : jobs.all()) {
            if (job.hasExpired(Instant.now())) {
                jobs.put(job.failed(MovementFailure.EXPIRED));
                wake(kind);
            } else {
                batch.add(job.request());
            }
        }
        Optional<Submission> submission = batch.isEmpty() ? Optional.empty() : sign(tx, kind, contract, batch);
        submission.ifPresent(signed -> {
            Submissions.add(tx, signed);
            batch.forEach(movement -> jobs.put(jobs.get(movement).sentIn(signed.id())));
        });
        jobs.write();
        return new Packed(jobs.all().size(), submission);
    }

    /** Empty if no key has room. */
    private Optional<Submission> sign(
            Tx tx, MovementKind kind, MovementContract contract, List<MovementRequested> batch) {
        Map<WalletAddress, Key> keys = pool.keys().stream()
                .filter(key -> key.kind() == kind.key() && key.takesNewWork())
                .collect(Collectors.toMap(Key::address, key -> key));
        return Submissions.loads(tx, List.copyOf(keys.keySet())).stream()
                .filter(load -> load.inFlight() < settings.maxInFlight())
                .min(Comparator.comparing(Submissions.Load::inFlight))
                .map(load -> {
                    Key key = requireNonNull(keys.get(load.signer()));
                    // The chain is ahead of our own count if someone else has used the key.
                    long nonce = Math.max(load.nextNonce(), key.minedNonces());
                    MovementContract.Call call = contract.call(batch);
                    return Submission.of(
                            key.address(),
                            nonce,
                            kind,
                            call,
                            batch,
                            transmitter.sign(key, nonce, call, transmitter.market()));
                });
    }
}
