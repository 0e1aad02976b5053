package io.swipeline.platform.store;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.messaging.Envelope;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One database transaction. Rows are records whose components are the table's columns, and any number of them is
 * written with one statement, so a batch of swipes costs as many round trips as a single one.
 *
 * <p>An argument for a {@code ?} may be an id or another value type; a collection becomes a text array.
 */
public final class Tx {
    private final Connection connection;
    private final List<Message> published = new ArrayList<>();

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    Tx(Connection connection) {
        this.connection = connection;
    }

    /** Reads the rows of a query, or of a statement with {@code RETURNING}. */
    public <T extends Record> List<T> list(Class<T> row, String sql, Object... arguments) {
        return query(
                "WITH r AS (" + sql + ") SELECT to_json(r) FROM r",
                arguments,
                result -> Rows.read(result.getBytes(1), row));
    }

    public <T extends Record> Optional<T> find(Class<T> row, String sql, Object... arguments) {
        return list(row, sql, arguments).stream().findFirst();
    }

    /** Reads a result of one column. */
    public <T> List<T> column(Class<T> type, String sql, Object... arguments) {
        return query(sql, arguments, result -> result.getObject(1, type));
    }

    /** Returns the number of rows changed. */
    public int execute(String sql, Object... arguments) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            return bind(statement, arguments).executeUpdate();
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    public int insert(String table, Collection<? extends Record> rows) {
        return write(table, rows, "");
    }

    /** Inserts the rows, replacing those that exist under {@code key}. */
    public int save(String table, String key, Collection<? extends Record> rows) {
        return saveIf(table, key, "true", rows);
    }

    /** As {@link #save}, but keeps a stored row unless {@code condition} holds of it and {@code excluded}. */
    public int saveIf(String table, String key, String condition, Collection<? extends Record> rows) {
        if (rows.isEmpty()) {
            return 0;
        }
        String assignments = Rows.columns(rows).stream()
                .map(column -> column + " = excluded." + column)
                .collect(Collectors.joining(", "));
        return write(table, rows, "ON CONFLICT (%s) DO UPDATE SET %s WHERE %s".formatted(key, assignments, condition));
    }

    /** Inserts the rows that break no unique key, and returns how many those were. */
    public int insertNew(String table, Collection<? extends Record> rows) {
        return write(table, rows, "ON CONFLICT DO NOTHING");
    }

    private int write(String table, Collection<? extends Record> rows, String onConflict) {
        if (rows.isEmpty()) {
            return 0;
        }
        String columns = String.join(", ", Rows.columns(rows));
        String sql = "INSERT INTO %1$s (%2$s) SELECT %2$s FROM json_populate_recordset(NULL::%1$s, ?::json) %3$s";
        return execute(sql.formatted(table, columns, onConflict), Rows.write(rows));
    }

    private <T> List<T> query(String sql, Object[] arguments, RowReader<T> reader) {
        try (PreparedStatement statement = connection.prepareStatement(sql);
                ResultSet result = bind(statement, arguments).executeQuery()) {
            List<T> rows = new ArrayList<>();
            while (result.next()) {
                rows.add(reader.read(result));
            }
            return rows;
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    private static PreparedStatement bind(PreparedStatement statement, Object[] arguments) throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            statement.setObject(i + 1, Rows.argument(arguments[i]));
        }
        return statement;
    }

    /** Publishes the message if, and only if, this transaction commits. */
    public void publish(Message message) {
        published.add(message);
    }

    /** Returns the messages that should also go out directly after the commit. */
    List<Envelope> writeOutbox() {
        List<Envelope> all = new ArrayList<>();
        List<Envelope> urgent = new ArrayList<>();
        for (Message message : published) {
            Envelope envelope = Envelope.of(message);
            all.add(envelope);
            if (MessageType.of(message).topic().isUrgent()) {
                urgent.add(envelope);
            }
        }
        insert("outbox", all);
        return urgent;
    }
}
