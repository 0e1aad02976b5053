package io.swipeline.sandbox.infrastructure;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The services' databases, on one server or on one each. */
public final class Databases {

    private final Map<String, Postgres> servers = new LinkedHashMap<>();

    /** Every replication slot reads all of its server's WAL, so under load four on one server do the work four times. */
    public Databases(List<String> names, Path binaries, Path data, String password, boolean apart) {
        Postgres shared = new Postgres(binaries, data.resolve("postgres"), password);
        names.forEach(name ->
                servers.put(name, apart ? new Postgres(binaries, data.resolve("postgres-" + name), password) : shared));
    }

    public List<Postgres> servers() {
        return servers.values().stream().distinct().toList();
    }

    public void ensure() throws SQLException {
        for (String name : servers.keySet()) {
            serverOf(name).ensureDatabase(name);
        }
    }

    public String url(String database) {
        return serverOf(database).url(database);
    }

    /** Runs SQL as the superuser, and returns any rows as text. */
    public List<List<String>> query(String database, String statement) throws SQLException {
        return serverOf(database).query(database, statement);
    }

    private Postgres serverOf(String database) {
        return requireNonNull(servers.get(database), database);
    }
}
