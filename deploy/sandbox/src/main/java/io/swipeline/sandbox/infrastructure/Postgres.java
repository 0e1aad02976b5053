package io.swipeline.sandbox.infrastructure;

import io.swipeline.sandbox.processes.Child;
import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.state.JsonFiles;
import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** One server, with fsync on, and an unprivileged role for each of its databases. */
public final class Postgres {
    /** Small statistics and one slow vacuum at a time, since on two cores each of those is felt by the swipes. */
    public static final List<String> SETTINGS = List.of(
            "wal_level=logical",
            "fsync=on",
            "synchronous_commit=on",
            "max_connections=200",
            "shared_buffers=256MB",
            "max_wal_size=2GB",
            // Until it has segments to use again, a commit would wait for 16 MB of zeros every few seconds.
            "wal_init_zero=off",
            "checkpoint_timeout=15min",
            "default_statistics_target=10",
            "autovacuum_max_workers=1",
            "autovacuum_vacuum_cost_limit=50",
            "autovacuum_vacuum_cost_delay=5ms",
            "shared_preload_libraries=pg_stat_statements",
            "random_page_cost=1.1");

    private static final String SUPERUSER = "postgres";

    private final Path binaries;
    private final Path data;
    private final String password;
    private final int port = Ports.free();

    public Postgres(Path binaries, Path data, String password) {
        this.binaries = binaries;
        this.data = data;
        this.password = password;
    }

    public Child.Spec prepare() throws IOException {
        if (!Files.exists(binaries)) {
            unpack();
        }
        if (!Files.exists(data)) {
            initialize();
        }
        List<String> command = program("postgres", "-D", data.toString(), "-p", String.valueOf(port));
        Stream.concat(Stream.of("listen_addresses=" + Ports.LOOPBACK, "unix_socket_directories="), SETTINGS.stream())
                .forEach(setting -> command.addAll(List.of("-c", setting)));
        // Or a backend gives its memory back after each statement, and faults it in again for the next.
        Map<String, String> allocator =
                Map.of("MALLOC_TRIM_THRESHOLD_", "33554432", "MALLOC_MMAP_THRESHOLD_", "16777216");
        return new Child.Spec("postgres", command, allocator, "INT", this::isReady);
    }

    public boolean isReady() throws SQLException {
        try (Connection connection = connect(SUPERUSER)) {
            return connection.isValid(1);
        }
    }

    public String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    public String password() {
        return password;
    }

    String url(String database) {
        return "jdbc:postgresql://" + address() + "/" + database;
    }

    private Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(url(database), SUPERUSER, password);
    }

    List<List<String>> query(String database, String statement) throws SQLException {
        try (Connection connection = connect(database);
                Statement sql = connection.createStatement()) {
            List<List<String>> rows = new ArrayList<>();
            ResultSet result = sql.execute(statement) ? sql.getResultSet() : null;
            while (result != null && result.next()) {
                List<String> row = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(result.getString(column));
                }
                rows.add(row);
            }
            return rows;
        }
    }

    /** The role has the database's name, and only the rights that a service needs in production. */
    void ensureDatabase(String name) throws SQLException {
        if (query(SUPERUSER, "SELECT FROM pg_roles WHERE rolname = '" + name + "'")
                .isEmpty()) {
            query(SUPERUSER, "CREATE ROLE " + name + " LOGIN REPLICATION PASSWORD '" + password + "'");
        }
        if (query(SUPERUSER, "SELECT FROM pg_database WHERE datname = '" + name + "'")
                .isEmpty()) {
            query(SUPERUSER, "CREATE DATABASE " + name + " OWNER " + name);
        }
    }

    private void initialize() throws IOException {
        Path fresh = Files.createTempDirectory(data.getParent(), "postgres");
        Path passwordFile = Files.writeString(Files.createTempFile(data.getParent(), "password", ""), password);
        Commands.run(program(
                "initdb",
                "-D",
                fresh.toString(),
                "-U",
                SUPERUSER,
                "--auth=scram-sha-256",
                "--pwfile=" + passwordFile,
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8"));
        Files.delete(passwordFile);
        Files.move(fresh, data);
    }

    private List<String> program(String name, String... arguments) {
        // PostgreSQL refuses to run as root. In a user namespace of its own, it is nobody.
        List<String> command =
                new ArrayList<>("root".equals(System.getProperty("user.name")) ? List.of("unshare", "-U") : List.of());
        command.add(binaries.resolve("bin").resolve(name).toString());
        command.addAll(List.of(arguments));
        return command;
    }

    private void unpack() throws IOException {
        String system = System.getProperty("os.name").startsWith("Mac") ? "Darwin" : "Linux";
        Path fresh = Files.createTempDirectory(Files.createDirectories(binaries.getParent()), "postgres");
        try (TarArchiveInputStream archive = new TarArchiveInputStream(
                new XZInputStream(new BufferedInputStream(DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(
                        system, System.getProperty("os.arch").replace("amd64", "x86_64")))))) {
            for (TarArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                Path file = entry.resolveIn(fresh);
                Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (entry.isFile()) {
                    Files.copy(archive, file);
                    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
                }
            }
        }
        try {
            Files.move(fresh, binaries);
        } catch (FileSystemException e) {
            if (!Files.exists(binaries)) {
                throw e;
            }
            // Another sandbox has unpacked them meanwhile.
            JsonFiles.deleteTree(fresh);
        }
    }
}
