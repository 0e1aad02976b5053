package io.swipeline.credit.creditlines;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Accounts;
import io.swipeline.credit.accounts.CreditLine;
import io.swipeline.credit.accounts.Delegation;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.workers.Worker;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads credit lines from Sprinter, one read per account at a time, and stores them in batches. */
@Singleton
public class CreditLines {
    public static final int STOP_ORDER = 10_000;

    private static final Logger LOG = Logger.getLogger(CreditLines.class);
    private static final int AT_A_TIME = 200;
    private static final int DELEGATION_READERS = 4;
    private static final Duration STORE_EVERY = Duration.ofMillis(200);

    private final Sprinter sprinter;
    private final Delegations delegations;
    private final Database database;
    private final Duration timeout;
    private final ExecutorService readers = new ThreadPoolExecutor(
            DELEGATION_READERS,
            DELEGATION_READERS,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(AT_A_TIME),
            new ThreadPoolExecutor.DiscardOldestPolicy());
    private final Duration lag;
    private final Counter failures;
    private final Map<AccountId, CompletableFuture<Boolean>> underWay = new ConcurrentHashMap<>();
    private final BlockingQueue<Read> reads = new LinkedBlockingQueue<>();
    private final Worker worker = new Worker("credit-lines", this::store);
    private final AtomicBoolean failing = new AtomicBoolean();

    private record Read(
            AccountId account, CreditLine line, @Nullable Delegation delegation) {
        Account into(Account locked, Duration lag) {
            return locked.withRead(line, delegation, lag);
        }
    }

    CreditLines(
            Sprinter sprinter,
            Delegations delegations,
            SprinterSettings settings,
            Database database,
            MeterRegistry metrics) {
        this.sprinter = sprinter;
        this.delegations = delegations;
        this.timeout = settings.timeout();
        this.database = database;
        this.lag = settings.lag();
        this.failures = metrics.counter("swipeline.sprinter.failures");
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    /** After the subscriptions, and once the reads that swipes are waiting for have ended. */
    void stop(@Observes @Priority(STOP_ORDER) ShutdownEvent event) {
        CompletableFuture.allOf(underWay.values().toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, 2, TimeUnit.SECONDS)
                .join();
        worker.close();
        readers.shutdownNow();
    }

    /** Never blocks and never fails. Completes, with whether it worked, once the account's row has the read. */
    public CompletableFuture<Boolean> refresh(Account account) {
        return read(account, isBounded(account), worker::wake);
    }

    /** As {@link #refresh}, with a delegation that has never been read as well. */
    CompletableFuture<Boolean> refreshWhole(Account account) {
        return read(account, account.delegation() == null || isBounded(account), worker::wake);
    }

    /** Any other delegation changes only with a log, so reading it for a swipe would gain nothing. */
    private static boolean isBounded(Account account) {
        return account.delegation() != null && !account.delegation().isUnbounded();
    }

    /** Nobody waits for such a read, so it is stored together with others. */
    public void refreshInBackground(Account account) {
        var unused = read(account, false, () -> {});
    }

    private CompletableFuture<Boolean> read(Account account, boolean withDelegation, Runnable onRead) {
        CompletableFuture<Boolean> mine = new CompletableFuture<>();
        CompletableFuture<Boolean> earlier = underWay.putIfAbsent(account.id(), mine);
        if (earlier != null) {
            onRead.run();
            return earlier;
        }
        CompletableFuture<Optional<Delegation>> delegation = withDelegation
                ? CompletableFuture.supplyAsync(() -> Optional.of(delegations.read(account)), readers)
                        .exceptionally(failure -> Optional.empty())
                        .completeOnTimeout(Optional.empty(), timeout.toMillis(), TimeUnit.MILLISECONDS)
                : CompletableFuture.completedFuture(Optional.empty());
        var unused = sprinter.creditLine(account.wallet())
                .thenCombine(delegation, (line, leave) -> new Read(account.id(), line, leave.orElse(null)))
                .whenComplete((read, failure) -> {
                    if (failure == null) {
                        failing.set(false);
                        reads.add(read);
                        onRead.run();
                    } else {
                        fail(account.id(), failure);
                    }
                });
        return mine;
    }

    private void fail(AccountId account, Throwable failure) {
        failures.increment();
        if (!failing.getAndSet(true)) {
            LOG.warnf("Cannot read the credit line of %s from Sprinter: %s", account, failure);
        }
        finish(account, false);
    }

    private Duration store() {
        List<Read> batch = new ArrayList<>();
        if (reads.drainTo(batch, AT_A_TIME) == 0) {
            return STORE_EVERY;
        }
        Map<AccountId, Read> lines = batch.stream().collect(Collectors.toMap(Read::account, read -> read));
        boolean stored = false;
        try {
            database.run(tx -> {
                List<Account> locked = Accounts.lock(tx, lines.keySet());
                Accounts.write(
                        tx,
                        locked,
                        locked.stream()
                                .map(account ->
                                        requireNonNull(lines.get(account.id())).into(account, lag))
                                .toList());
            });
            stored = true;
        } finally {
            for (Read read : batch) {
                finish(read.account(), stored);
            }
        }
        return batch.size() == AT_A_TIME ? Duration.ZERO : STORE_EVERY;
    }

    private void finish(AccountId account, boolean worked) {
        requireNonNull(underWay.remove(account)).complete(worked);
    }
}
