package io.swipeline.lifecycle.withdrawals;

import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.TransactionChanged;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** Keeps the holds that are open against deposits. Events come twice and out of order, so each has its version. */
@Singleton
class Holds implements Subscriber {
    private final Database database;

    private record Hold(TransactionId id, AccountId accountId, long cents, long version) {}

    Holds(Database database) {
        this.database = database;
    }

    /** Empty if a contract with that balance can spare so much. */
    static Optional<Problem> objection(Tx tx, AccountId account, long cents, Usdc balance) {
        long held = balance.wholeCents();
        long free = Math.max(
                0,
                held
                        - tx.column(
                                        Long.class,
                                        "SELECT coalesce(sum(cents), 0)::bigint FROM deposit_holds WHERE account_id = ? AND cents > 0",
                                        account)
                                .get(0));
        String most = "; at most " + free + " cents can be withdrawn";
        return cents <= free
                ? Optional.empty()
                : Optional.of(
                        cents <= held
                                ? Problem.of(
                                        409,
                                        "holds_uncovered",
                                        "This would leave open holds uncovered" + most,
                                        "amountCents")
                                : Problem.of(
                                        409,
                                        "insufficient_funds",
                                        "The contract has too little" + most,
                                        "amountCents"));
    }

    @Override
    public String name() {
        return "deposit-holds";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.SETTLEMENTS);
    }

    @Override
    public void handle(List<Received> batch) {
        Map<String, Hold> newest = new TreeMap<>();
        Received.only(TransactionChanged.class, batch).stream()
                .filter(event -> event.paidBy(Funder.DEPOSIT))
                .map(event -> new Hold(event.transactionId(), event.accountId(), event.holdCents(), event.version()))
                .forEach(hold -> newest.merge(
                        hold.id().value(), hold, BinaryOperator.maxBy(Comparator.comparing(Hold::version))));
        if (!newest.isEmpty()) {
            database.run(tx ->
                    tx.saveIf("deposit_holds", "id", "deposit_holds.version < excluded.version", newest.values()));
        }
    }

    @Override
    public Instant nextBatchAt(Instant began, Instant ended) {
        return began.plusMillis(250);
    }
}
