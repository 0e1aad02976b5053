package io.swipeline.sandbox.state;

import com.github.f4b6a3.ulid.UlidCreator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Records by id, each in a file of its own. Ids sort by when they were made. */
public final class Shelf<T extends Record> {
    private final Path folder;
    private final Supplier<RuntimeException> notFound;
    private final NavigableMap<String, T> all = new ConcurrentSkipListMap<>();

    public Shelf(Path folder, Class<T> type, Supplier<RuntimeException> notFound) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.notFound = notFound;
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> !file.getFileName().toString().startsWith("draft"))
                    .forEach(file -> all.put(
                            file.getFileName().toString(),
                            JsonFiles.read(file, type).orElseThrow()));
        }
    }

    public static String newId() {
        return UlidCreator.getMonotonicUlid().toRfc4122().toUuid().toString();
    }

    public Optional<T> find(String id) {
        return Optional.ofNullable(all.get(id));
    }

    public T get(String id) {
        return find(id).orElseThrow(notFound);
    }

    public T put(String id, T value) {
        JsonFiles.write(folder.resolve(id), value);
        all.put(id, value);
        return value;
    }

    public Stream<T> after(String id) {
        return all.tailMap(id, false).values().stream();
    }
}
