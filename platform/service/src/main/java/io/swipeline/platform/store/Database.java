package io.swipeline.platform.store;

import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.tracing.Traces;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;

@Singleton
public class Database {
    private static final Duration LOOK_EVERY = Duration.ofMillis(25);

    private final DataSource dataSource;
    private final Publisher publisher;

    private final Traces traces;

    Database(DataSource dataSource, Publisher publisher, Traces traces) {
        this.traces = traces;
        this.dataSource = dataSource;
        this.publisher = publisher;
    }

    /** Runs the work in one transaction, together with the outbox rows of whatever it publishes. */
    public <T> T call(Function<Tx, T> work) {
        return transact(work, true);
    }

    public void run(Consumer<Tx> work) {
        transact(returningNothing(work), true);
    }

    /** Looks until it finds, or the time is up: for a row that a message is about to bring. */
    public <T> Optional<T> await(Duration patience, Function<Tx, Optional<T>> look) {
        Instant deadline = Instant.now().plus(patience);
        Optional<T> found = call(look);
        while (found.isEmpty() && Instant.now().isBefore(deadline)) {
            LockSupport.parkNanos(LOOK_EVERY.toNanos());
            found = call(look);
        }
        return found;
    }

    /** Runs the work and rolls it back. */
    public void rehearse(Consumer<Tx> work) {
        transact(returningNothing(work), false);
    }

    /** Runs queries that must agree with each other against one snapshot. */
    public <T> T read(Function<Tx, T> work) {
        return call(tx -> {
            tx.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
            tx.planEachQuery();
            return work.apply(tx);
        });
    }

    private <T> T transact(Function<Tx, T> work, boolean commit) {
        try (Connection connection = dataSource.getConnection()) {
            connection.setAutoCommit(false);
            // Rolling back is a no-op after a commit, and a failure of it does not hide the one that caused it.
            try (Rollback unlessCommitted = connection::rollback) {
                Statements statements = new Statements(connection);
                Tx tx = new Tx(statements);
                T result = work.apply(tx);
                List<Envelope> urgent = tx.finish(traces);
                if (commit) {
                    statements.commit();
                    urgent.forEach(publisher::sendAhead);
                } else {
                    statements.flush();
                    unlessCommitted.rollBack();
                }
                return result;
            }
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    private interface Rollback extends AutoCloseable {
        void rollBack() throws SQLException;

        @Override
        default void close() throws SQLException {
            rollBack();
        }
    }

    private static Function<Tx, Boolean> returningNothing(Consumer<Tx> work) {
        return tx -> {
            work.accept(tx);
            return true;
        };
    }
}
