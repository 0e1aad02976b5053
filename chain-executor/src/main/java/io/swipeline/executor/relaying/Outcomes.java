package io.swipeline.executor.relaying;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.swipeline.executor.contracts.Contracts;
import io.swipeline.executor.contracts.MovementContract;
import io.swipeline.executor.contracts.Result;
import io.swipeline.executor.movements.Job;
import io.swipeline.executor.movements.Jobs;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.tracing.Latencies;
import io.swipeline.platform.tracing.TransactionLog;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/** Records what became of a submission, together with what that means for each of its movements. */
@Singleton
class Outcomes {
    private static final Logger LOG = Logger.getLogger(Outcomes.class);

    private final Database database;
    private final Contracts contracts;
    private final Rpc rpc;
    private final NonceSearch search;
    private final MeterRegistry metrics;
    private final Latencies latencies;
    private final TransactionLog log;

    Outcomes(
            Database database,
            Contracts contracts,
            Rpc rpc,
            NonceSearch search,
            MeterRegistry metrics,
            Latencies latencies,
            TransactionLog log) {
        this.latencies = latencies;
        this.log = log;
        this.search = search;
        this.database = database;
        this.contracts = contracts;
        this.rpc = rpc;
        this.metrics = metrics;
        metrics.counter("swipeline.chain.reorged");
        metrics.counter("swipeline.chain.displaced");
    }

    record Mined(Submission submission, TransactionReceipt receipt) {}

    private record Reading(MovementRequested movement, Submission submission, Result result) {}

    void mined(List<Mined> all) {
        if (all.isEmpty()) {
            return;
        }
        List<Reading> readings = all.stream()
                .flatMap(one -> read(one.submission(), one.receipt()))
                .toList();
        database.run(tx -> {
            all.forEach(one ->
                    Submissions.replace(tx, one.submission(), one.submission().minedIn(one.receipt())));
            Jobs jobs = Jobs.lock(tx, readings.stream().map(Reading::movement).toList());
            readings.forEach(one -> apply(jobs, jobs.get(one.movement()), one.submission(), one.result()));
            jobs.write();
        });
        for (Reading reading : readings) {
            String outcome = reading.result() instanceof Result.Failed failed ? Json.name(failed.failure()) : "done";
            metrics.counter(
                            "swipeline.movements",
                            "kind",
                            Json.name(reading.movement().kind()),
                            "outcome",
                            outcome)
                    .increment();

            if (reading.result() instanceof Result.Failed) {
                log.write(
                        Logger.Level.WARN,
                        reading.movement().transactionId(),
                        "could not move as " + reading.movement().movementId() + ": " + outcome);
            }
        }
        all.forEach(one -> latencies
                .timer(
                        "swipeline.chain.confirmation",
                        "kind",
                        Json.name(one.submission().kind()))
                .record(Duration.between(one.submission().createdAt(), Instant.now())));
    }

    private Stream<Reading> read(Submission submission, TransactionReceipt receipt) {
        List<MovementRequested> movements = submission.movements();
        List<Result> results = movements.isEmpty()
                ? List.of()
                : contracts.of(submission.kind()).read(movements, receipt);
        return IntStream.range(0, movements.size())
                .mapToObj(i -> new Reading(movements.get(i), submission, results.get(i)));
    }

    /** A reorg took its block. The same bytes are sent again, so its nonce still makes it happen at most once. */
    void vanished(Submission submission) {
        LOG.warnf("A reorg took back %s", submission.txHash());
        metrics.counter("swipeline.chain.reorged").increment();
        change(
                submission,
                submission.pending(null),
                jobs -> jobs.all().stream()
                        .filter(job -> job.isIn(submission.id(), Job.Status.CONFIRMED))
                        .forEach(job -> jobs.put(job.undone())));
    }

    /** Its nonce has long been used, and none of its versions has a receipt. */
    void displacedIfCertain(Submission submission) {
        if (!contracts.of(submission.kind()).refusesRepeats() && !search.foundAStranger(submission)) {
            return;
        }
        LOG.errorf(
                "Nonce %d of %s was used by a transaction that is not ours", submission.nonce(), submission.signer());
        metrics.counter("swipeline.chain.displaced").increment();
        change(
                submission,
                submission.closedAs(Submission.Status.DISPLACED),
                jobs -> jobs.all().stream()
                        .filter(job -> job.isIn(submission.id(), Job.Status.SENT))
                        .forEach(job -> jobs.put(job.requeued())));
    }

    void reachedDepth(List<String> submissionIds) {
        if (!submissionIds.isEmpty()) {
            List<String> closed = database.call(tx -> Submissions.closeSettled(tx, submissionIds));
            submissionIds.stream().filter(id -> !closed.contains(id)).forEach(this::closeFromLogs);
        }
    }

    /**
     * A movement that the contract had already done is normally confirmed by the submission that did it. If none has
     * by now, as after a restore from a backup, its success is looked up in the logs.
     */
    private void closeFromLogs(String submissionId) {
        Submission submission = database.call(tx -> Submissions.get(tx, submissionId));
        MovementContract contract = contracts.of(submission.kind());
        Map<MovementRequested, Result.Done> found = new HashMap<>();
        read(submission, rpc.receipt(requireNonNull(submission.txHash())).orElseThrow())
                .forEach(one -> {
                    if (one.result() instanceof Result.AlreadyDone earlier) {
                        found.put(
                                one.movement(),
                                contract.find(one.movement(), earlier.blockNumber())
                                        .orElseThrow());
                    }
                });
        change(
                submission,
                submission.closedAs(Submission.Status.FINAL),
                jobs -> found.forEach((movement, done) -> {
                    if (jobs.get(movement).isIn(submissionId, Job.Status.SENT)) {
                        jobs.put(jobs.get(movement).confirmed(submissionId, done));
                    }
                }));
    }

    private static void apply(Jobs jobs, Job job, Submission submission, Result result) {
        if (result instanceof Result.Done done) {
            // An id succeeds once, so a confirmation that we already hold must be from a block that is gone.
            Job open = job.status() == Job.Status.CONFIRMED ? job.undone() : job;
            jobs.put(open);
            jobs.put(open.confirmed(submission.id(), done));
        } else if (result instanceof Result.Failed failed && job.isIn(submission.id(), Job.Status.SENT)) {
            jobs.put(job.failed(failed.failure()));
        }
    }

    private void change(Submission before, Submission after, Consumer<Jobs> effect) {
        database.run(tx -> {
            Submissions.replace(tx, before, after);
            Jobs jobs = Jobs.lock(tx, before.movements());
            effect.accept(jobs);
            jobs.write();
        });
    }
}
