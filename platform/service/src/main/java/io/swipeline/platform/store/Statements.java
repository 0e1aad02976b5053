package io.swipeline.platform.store;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one connection. Each waits until a result is wanted, and then all go to the server together, because
 * a round trip costs more than a small batch of rows does. The server runs them in order, each with its own snapshot.
 */
final class Statements {
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Listener {
        void hear(PreparedStatement executed) throws SQLException;
    }

    private record Waiting(String sql, List<Object> arguments, Listener listener) {}

    private final Connection connection;
    private final List<Waiting> waiting = new ArrayList<>();

    Statements(Connection connection) {
        this.connection = connection;
    }

    void later(String sql, Object... arguments) {
        waiting.add(new Waiting(sql, List.of(arguments), executed -> {}));
    }

    int execute(String sql, Object[] arguments) {
        AtomicInteger changed = new AtomicInteger();
        waiting.add(new Waiting(sql, List.of(arguments), executed -> changed.set(executed.getUpdateCount())));
        flush();
        return changed.get();
    }

    <T> Supplier<List<T>> query(String sql, Object[] arguments, RowReader<T> reader) {
        AtomicReference<@Nullable List<T>> rows = new AtomicReference<>();
        waiting.add(new Waiting(sql, List.of(arguments), executed -> rows.set(read(executed, reader))));
        return () -> {
            if (rows.get() == null) {
                flush();
            }
            return requireNonNull(rows.get(), "The query failed");
        };
    }

    /** After a statement that fails, the server skips the rest, and so the commit. */
    void commit() throws SQLException {
        if (!waiting.isEmpty()) {
            later("COMMIT");
            flush();
        }
        connection.commit();
    }

    void flush() {
        if (waiting.isEmpty()) {
            return;
        }
        List<Waiting> sent = List.copyOf(waiting);
        waiting.clear();
        try (PreparedStatement statement =
                connection.prepareStatement(sent.stream().map(Waiting::sql).collect(Collectors.joining(";\n")))) {
            int place = 1;
            for (Waiting one : sent) {
                for (Object argument : one.arguments()) {
                    statement.setObject(place++, Rows.argument(argument));
                }
            }
            statement.execute();
            for (Waiting one : sent) {
                one.listener().hear(statement);
                statement.getMoreResults();
            }
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    private static <T> List<T> read(PreparedStatement executed, RowReader<T> reader) throws SQLException {
        List<T> rows = new ArrayList<>();
        try (ResultSet result = executed.getResultSet()) {
            while (result.next()) {
                rows.add(reader.read(result));
            }
        }
        return rows;
    }
}
