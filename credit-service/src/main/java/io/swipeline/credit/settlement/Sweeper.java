package io.swipeline.credit.settlement;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.credit.purchases.Purchases;
import io.swipeline.platform.events.internal.IssuerNotice;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Does what only time calls for: expiries, returns after their grace, retries, and notices whose card has come. */
@Singleton
class Sweeper {
    private static final Duration EVERY = Duration.ofMillis(500);
    private static final int AT_A_TIME = 200;

    private final Purchases purchases;
    private final Database database;
    private final List<Worker> workers =
            List.of(new Worker("due-purchases", this::sweep), new Worker("parked-notices", this::unpark));

    private record Due(TransactionId id, AccountId accountId) {}

    Sweeper(Purchases purchases, Database database) {
        this.purchases = purchases;
        this.database = database;
    }

    void start(@Observes StartupEvent event) {
        workers.forEach(Worker::start);
    }

    void stop(@Observes ShutdownEvent event) {
        workers.forEach(Worker::close);
    }

    /** Every replica sweeps. One that comes second finds, under the lock, that nothing is left to do. */
    private Duration sweep() {
        List<Due> due = database.call(tx -> tx.list(
                Due.class,
                "SELECT id, account_id FROM transactions WHERE due_at <= ? ORDER BY due_at LIMIT ?",
                Times.now(),
                AT_A_TIME));
        if (!due.isEmpty()) {
            purchases.work(workspace -> {
                workspace.accounts().lock(due.stream().map(Due::accountId).toList());
                workspace.load(due.stream().map(Due::id).toList());
                due.forEach(one -> workspace.converge(workspace.purchase(one.id()), Times.now()));
            });
        }
        return due.size() == AT_A_TIME ? Duration.ZERO : EVERY;
    }

    private Duration unpark() {
        purchases.work(workspace -> {
            List<IssuerNotice> notices = Notices.unpark(workspace.tx(), AT_A_TIME);
            if (!notices.isEmpty()) {
                Notices.apply(workspace, notices);
            }
        });
        return EVERY;
    }
}
