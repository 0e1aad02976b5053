package io.swipeline.sandbox.state;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.processes.SandboxException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Records kept as JSON files, which only their owner can read and no reader sees half written. */
public final class JsonFiles {

    private JsonFiles() {}

    public static <T> Optional<T> read(Path file, Class<T> type) {
        try {
            return Optional.of(Json.MAPPER.readValue(Files.readAllBytes(file), type));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new SandboxException(
                    "Cannot read " + file + " as JSON: " + e.getClass().getSimpleName());
        }
    }

    public static void write(Path file, Object value) {
        try {
            Path draft = Files.createTempFile(Files.createDirectories(file.getParent()), "draft", ".json");
            Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(draft.toFile(), value);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> T readOrCreate(Path file, Class<T> type, Supplier<T> create) {
        return read(file, type).orElseGet(() -> {
            T value = create.get();
            write(file, value);
            return value;
        });
    }

    public static void deleteTree(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
