package io.swipeline.systemtests;

import static java.util.stream.Collectors.joining;

import io.swipeline.sandbox.runtime.Options;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.postgresql.PGConnection;

/**
 * One service's database. The embedded PostgreSQL comes without pg_dump, so the schema is named by its migrations,
 * which the service's own Flyway holds to their checksums when it starts.
 *
 * @param tables each table's rows, as COPY writes them
 */
record Dump(List<String> migrations, Map<String, Long> sequences, Map<String, List<String>> tables) {
    private static final String HISTORY = """
            CREATE TABLE flyway_schema_history (
                installed_rank int PRIMARY KEY, version varchar(50), description varchar(200), type varchar(20),
                script varchar(1000), checksum int, installed_by varchar(100), installed_on timestamp DEFAULT now(),
                execution_time int, success boolean)""";

    static Dump of(Parts parts, Service service) throws IOException, SQLException {
        try (Connection connection = connect(parts, service)) {
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            connection.setAutoCommit(false);
            Map<String, List<String>> tables = new LinkedHashMap<>();
            for (String table :
                    column(connection, "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1")) {
                StringWriter rows = new StringWriter();
                connection.unwrap(PGConnection.class).getCopyAPI().copyOut("COPY " + table + " TO STDOUT", rows);
                tables.put(table, rows.toString().lines().toList());
            }
            Map<String, Long> sequences = new LinkedHashMap<>();
            for (String name :
                    column(connection, "SELECT sequencename FROM pg_sequences WHERE last_value IS NOT NULL")) {
                sequences.put(
                        name,
                        Long.valueOf(column(connection, "SELECT last_value FROM " + name)
                                .get(0)));
            }
            return new Dump(
                    column(connection, "SELECT script FROM flyway_schema_history ORDER BY installed_rank"),
                    sequences,
                    tables);
        }
    }

    /** Into the service's database, which must be empty. */
    void restore(Parts parts, Service service) throws IOException, SQLException {
        try (Connection connection = connect(parts, service);
                Statement sql = connection.createStatement()) {
            sql.execute("SET ROLE " + service.database());
            for (String script : migrations) {
                Path own = Options.home().resolve(service.id() + "/src/main/resources/" + script);
                Path common = Options.home().resolve("platform/service/src/main/resources/" + script);
                sql.execute(Files.readString(Files.exists(own) ? own : common));
            }
            sql.execute(HISTORY);
            // With no triggers or foreign keys, the tables can come in any order.
            sql.execute("RESET ROLE; SET session_replication_role = replica");
            sql.execute("TRUNCATE " + String.join(", ", tables.keySet()));
            for (var table : tables.entrySet()) {
                String rows = table.getValue().stream().map(row -> row + "\n").collect(joining());
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("COPY " + table.getKey() + " FROM STDIN", new StringReader(rows));
            }
            for (var sequence : sequences.entrySet()) {
                sql.execute("SELECT setval('%s', %d)".formatted(sequence.getKey(), sequence.getValue()));
            }
        }
    }

    private static Connection connect(Parts parts, Service service) throws SQLException {
        return DriverManager.getConnection(
                parts.postgres().url(service.database()),
                "postgres",
                parts.credentials().databasePassword());
    }

    private static List<String> column(Connection connection, String query) throws SQLException {
        try (Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
