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
import java.util.function.Supplier;

@Singleton
public class Tills {
    private final Database database;
    private final BankClock clock;

    /** Accounts whose locks have been asked for. Reads that are asked for next are guarded by them, and share their round trip. */
    public record Lock(Tx tx, Supplier<List<CashAccount>> accounts) {
        /** Locks in the order of their ids, so that two tills never wait for each other. */
        public static Lock on(Tx tx, Collection<AccountId> ids) {
            return new Lock(
                    tx,
                    tx.ask(
                            CashAccount.class,
                            "SELECT * FROM accounts WHERE id = ANY (?) ORDER BY id FOR NO KEY UPDATE",
                            ids));
        }
    }

    Tills(Database database, BankClock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** A database transaction opens one till at most, and before it locks any other row. */
    public <T> T in(Tx tx, Collection<AccountId> ids, Function<Till, T> work) {
        Till till = new Till(Lock.on(tx, ids), clock);
        T result = work.apply(till);
        till.write();
        return result;
    }

    public void run(Tx tx, Collection<AccountId> ids, Consumer<Till> work) {
        run(Lock.on(tx, ids), work);
    }

    public void run(Lock lock, Consumer<Till> work) {
        Till till = new Till(lock, clock);
        work.accept(till);
        till.write();
    }

    /** Runs the work on a row as it is once its account is locked. */
    public <R extends Record & Owned, T> T with(Shelf<R> shelf, String id, BiFunction<Till, R, T> work) {
        return database.call(tx ->
                in(tx, List.of(shelf.get(tx, id).accountId()), till -> work.apply(till, shelf.get(tx, id))));
    }
}
