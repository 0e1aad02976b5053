package io.swipeline.ledger.accounts;

import io.swipeline.ledger.calendar.BankClock;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

@Singleton
public class Tills {
    private final Database database;
    private final BankClock clock;

    Tills(Database database, BankClock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** A database transaction opens one till at most, and before it locks any other row. */
    public <T> T in(Tx tx, Collection<AccountId> ids, Function<Till, T> work) {
        Till till = new Till(tx, ids, clock);
        T result = work.apply(till);
        till.write();
        return result;
    }

    public void run(Tx tx, Collection<AccountId> ids, Consumer<Till> work) {
        Till till = new Till(tx, ids, clock);
        work.accept(till);
        till.write();
    }

    /** Runs the work on a row as it is once its account is locked. */
    public <R extends Record & Owned, T> T with(Shelf<R> shelf, String id, BiFunction<Till, R, T> work) {
        return database.call(tx ->
                in(tx, List.of(shelf.get(tx, id).accountId()), till -> work.apply(till, shelf.get(tx, id))));
    }
}
