package io.swipeline.ledger.reconciliation;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Leases;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Reconciles on demand and, on one replica, on a schedule. */
@Singleton
class Reconciler {
    private static final Logger LOG = Logger.getLogger(Reconciler.class);
    private static final Duration TICK = Duration.ofSeconds(2);

    private final ChainTransfers transfers;
    private final Database database;
    private final Leases leases;
    private final ReconciliationSettings settings;
    private final AtomicInteger breaks = new AtomicInteger();
    private final AtomicLong lastRun = new AtomicLong();
    private final Worker worker = new Worker("reconciliation", this::tick);
    private Instant nextRun = Instant.MIN;

    Reconciler(
            ChainTransfers transfers,
            Database database,
            Leases leases,
            ReconciliationSettings settings,
            MeterRegistry metrics) {
        this.transfers = transfers;
        this.database = database;
        this.leases = leases;
        this.settings = settings;
        metrics.gauge("swipeline.reconciliation.breaks", breaks);
        metrics.gauge("swipeline.reconciliation.last.run.seconds", lastRun);
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.close();
    }

    Report reconcile() {
        Instant now = Times.now();
        long head = transfers.catchUp();
        List<Difference> all = database.read(
                tx -> Stream.concat(Comparisons.withChain(tx).stream(), Comparisons.withTargets(tx).stream())
                        .toList());
        Report report = Report.of(all, settings.patience(), head, now);
        return report;
    }

    private Duration tick() {
        if (leases.hold("reconciliation")) {
            // Read all the time, so that a transfer's age is known and no run has far to catch up.
            transfers.catchUp();
            if (Instant.now().isAfter(nextRun)) {
                Report report = reconcile();
                nextRun = Instant.now().plus(settings.every());
                breaks.set(report.differences().size());
                lastRun.set(report.checkedAt().getEpochSecond());
                if (!report.balanced()) {
                    LOG.errorf(
                            "The books do not reconcile: %d breaks, the first %s",
                            report.differences().size(), report.differences().get(0));
                }
            }
        } else {
            // The replica that does the runs speaks for both.
            breaks.set(0);
        }
        return TICK;
    }
}
