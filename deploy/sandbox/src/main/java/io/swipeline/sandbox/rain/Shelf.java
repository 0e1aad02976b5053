package io.swipeline.sandbox.rain;

import com.github.f4b6a3.ulid.UlidCreator;
import io.swipeline.sandbox.state.JsonFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/** Records by id, each in a file of its own. Ids sort by when they were made. */
final class Shelf<T extends Record> {

    private final Path folder;
    private final NavigableMap<String, T> all = new ConcurrentSkipListMap<>();

    Shelf(Path folder, Class<T> type) throws IOException {
        this.folder = Files.createDirectories(folder);
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> !file.getFileName().toString().startsWith("draft"))
                    .forEach(file -> all.put(
                            file.getFileName().toString(),
                            JsonFiles.read(file, type).orElseThrow()));
        }
    }

    static String newId() {
        return UlidCreator.getMonotonicUlid().toRfc4122().toUuid().toString();
    }

    T get(String id) {
        return Optional.ofNullable(all.get(id)).orElseThrow(() -> new RainError(404, "Not found"));
    }

    T put(String id, T value) {
        JsonFiles.write(folder.resolve(id), value);
        all.put(id, value);
        return value;
    }

    Stream<T> after(String id) {
        return all.tailMap(id, false).values().stream();
    }
}
