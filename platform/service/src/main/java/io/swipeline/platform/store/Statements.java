package io.swipeline.platform.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * The statements of one connection. Writes whose result nobody reads wait, and go to the server together with the next
 * statement, because a round trip costs more than a small batch of rows does.
 */
final class Statements {

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Reader<T> {
        T read(PreparedStatement executed) throws SQLException;
    }

    private final Connection connection;
    private final List<String> waiting = new ArrayList<>();
    private final List<Object> waitingArguments = new ArrayList<>();

    Statements(Connection connection) {
        this.connection = connection;
    }

    void later(String sql, Object... arguments) {
        waiting.add(sql);
        waitingArguments.addAll(List.of(arguments));
    }

    void flush() {
        if (!waiting.isEmpty()) {
            send(PreparedStatement::getUpdateCount);
        }
    }

    int execute(String sql, Object[] arguments) {
        later(sql, arguments);
        return send(PreparedStatement::getUpdateCount);
    }

    <T> List<T> query(String sql, Object[] arguments, RowReader<T> reader) {
        later(sql, arguments);
        return send(statement -> {
            List<T> rows = new ArrayList<>();
            try (ResultSet result = statement.getResultSet()) {
                while (result.next()) {
                    rows.add(reader.read(result));
                }
            }
            return rows;
        });
    }

    /** Sends all that is waiting, and reads the result of the last. */
    private <T> T send(Reader<T> reader) {
        int earlier = waiting.size() - 1;
        try (PreparedStatement statement = connection.prepareStatement(String.join(";\n", waiting))) {
            for (int i = 0; i < waitingArguments.size(); i++) {
                statement.setObject(i + 1, Rows.argument(waitingArguments.get(i)));
            }
            waiting.clear();
            waitingArguments.clear();
            statement.execute();
            for (int i = 0; i < earlier; i++) {
                statement.getMoreResults();
            }
            return reader.read(statement);
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }
}
