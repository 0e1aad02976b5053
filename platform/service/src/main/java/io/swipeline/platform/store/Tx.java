package io.swipeline.platform.store;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.tracing.Traces;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One database transaction. Rows are records whose components are the table's columns, and any number of them is
 * written with one statement, so a batch of swipes costs as many round trips as a single one. A write that returns
 * nothing may fail later, at the next statement or at the commit.
 *
 * <p>An argument for a {@code ?} may be an id or another value type; a collection becomes a text array, an empty
 * {@code Optional} a null, and any other record its JSON.
 */
public final class Tx {

    private final Statements statements;
    private final List<Message> published = new ArrayList<>();

    Tx(Statements statements) {
        this.statements = statements;
    }

    /** Reads the rows of a query, or of a statement with {@code RETURNING}. */
    public <T extends Record> List<T> list(Class<T> row, String sql, Object... arguments) {
        return ask(row, sql, arguments).get();
    }

    /** As {@link #list}, but it shares a round trip with the statements that come before its rows are wanted. */
    public <T extends Record> Supplier<List<T>> ask(Class<T> row, String sql, Object... arguments) {
        return statements.query(
                "WITH r AS (" + sql + ") SELECT to_json(r) FROM r",
                arguments,
                result -> Rows.read(result.getBytes(1), row));
    }

    public <T extends Record> Optional<T> find(Class<T> row, String sql, Object... arguments) {
        return list(row, sql, arguments).stream().findFirst();
    }

    /** Changes the row with this id, and returns it. {@code assignments} is SQL, with a {@code ?} for each value. */
    public <T extends Record> T update(Class<T> row, String table, Object id, String assignments, Object... values) {
        return find(
                        row,
                        "UPDATE " + table + " SET " + assignments + " WHERE id = ? RETURNING *",
                        Stream.concat(Stream.of(values), Stream.of(id)).toArray())
                .orElseThrow();
    }

    /** As {@link #update}, and raises the row's version. */
    public <T extends Record> T revise(Class<T> row, String table, Object id, String assignments, Object... values) {
        return update(row, table, id, assignments + ", version = version + 1", values);
    }

    /** Reads a result of one column. */
    public <T> List<T> column(Class<T> type, String sql, Object... arguments) {
        return statements
                .query(sql, arguments, result -> result.getObject(1, type))
                .get();
    }

    public boolean exists(String query, Object... arguments) {
        return column(Boolean.class, "SELECT EXISTS (" + query + ")", arguments).get(0);
    }

    /** Counts the rows of a query. */
    public long count(String query, Object... arguments) {
        return column(Long.class, "SELECT count(*) FROM (" + query + ") AS counted", arguments)
                .get(0);
    }

    /** Returns the number of rows changed. */
    public int execute(String sql, Object... arguments) {
        return statements.execute(sql, arguments);
    }

    /** Runs a statement whose result is of no interest. */
    public void run(String sql, Object... arguments) {
        statements.later(sql, arguments);
    }

    /**
     * Has the rest of this transaction planned for the values that it is given. Otherwise a statement is planned once,
     * as a lookup by index, which suits a swipe but not a search or a report.
     */
    public void planEachQuery() {
        run("SET LOCAL plan_cache_mode = force_custom_plan");
        run("SET LOCAL enable_seqscan = on");
    }

    public void insert(String table, Collection<? extends Record> rows) {
        insert(table, rows, "");
    }

    /** Inserts the rows, replacing those that exist under {@code key}. */
    public void save(String table, String key, Collection<? extends Record> rows) {
        saveIf(table, key, "true", rows);
    }

    /** As {@link #save}, but keeps a stored row unless {@code condition} holds of it and {@code excluded}. */
    public void saveIf(String table, String key, String condition, Collection<? extends Record> rows) {
        if (!rows.isEmpty()) {
            insert(
                    table,
                    rows,
                    "ON CONFLICT (%s) DO UPDATE SET %s WHERE %s"
                            .formatted(key, assignments(Rows.columns(rows), "excluded"), condition));
        }
    }

    /** Inserts the rows that break no unique key, and returns how many those were. */
    public int insertNew(String table, Collection<? extends Record> rows) {
        return rows.isEmpty() ? 0 : execute(insertion(table, rows) + "ON CONFLICT DO NOTHING", Rows.write(rows));
    }

    /**
     * Writes how rows differ from those that were read under a lock: it inserts the new ones, and of the others sends
     * only the columns that changed. A row's first component is its key.
     */
    public <T extends Record> void write(String table, Collection<T> read, Collection<T> now) {
        Changes<T> changes = new Changes<>(read, now);
        if (!changes.keys().isEmpty()) {
            List<String> columns = changes.columns();
            String sql =
                    "UPDATE %1$s SET %2$s FROM json_populate_recordset(NULL::%1$s, ?::json) r WHERE %1$s.%3$s = ANY (?) AND %1$s.%3$s = r.%3$s";
            run(
                    sql.formatted(table, assignments(columns.subList(1, columns.size()), "r"), columns.get(0)),
                    changes.json(),
                    changes.keys());
        }
        insert(table, changes.added());
    }

    /** Publishes the message if, and only if, this transaction commits. */
    public void publish(Message message) {
        published.add(message);
    }

    /** Adds the outbox rows, and returns the messages that should also go out directly after the commit. */
    List<Envelope> finish(Traces traces) {
        List<Envelope> all = new ArrayList<>();
        List<Envelope> urgent = new ArrayList<>();
        for (Message message : published) {
            Envelope envelope = Envelope.of(message, traces);
            all.add(envelope);
            if (MessageType.of(message).topic().isUrgent()) {
                urgent.add(envelope);
            }
        }
        insert("outbox", all);
        return urgent;
    }

    private void insert(String table, Collection<? extends Record> rows, String onConflict) {
        if (!rows.isEmpty()) {
            run(insertion(table, rows) + onConflict, Rows.write(rows));
        }
    }

    private static String insertion(String table, Collection<? extends Record> rows) {
        String columns = String.join(", ", Rows.columns(rows));
        return "INSERT INTO " + table + " (" + columns + ") SELECT " + columns + " FROM json_populate_recordset(NULL::"
                + table + ", ?::json) ";
    }

    private static String assignments(List<String> columns, String from) {
        return columns.stream()
                .map(column -> column + " = " + from + "." + column)
                .collect(Collectors.joining(", "));
    }
}
