package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.runtime.Options;
import io.swipeline.sandbox.state.Descriptor;
import io.swipeline.sandbox.state.JsonFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a running sandbox. Its folder has its process id from the start, and its descriptor once it is ready. The
 * default folder has a copy of both while no sandbox of its own is running, so that {@code down} needs no flag.
 */
final class Running {
    private static final String PID = "pid";

    private Running() {}

    static Path defaultData() {
        return Options.home().resolve(".swipeline");
    }

    /** Empty if the process has ended and left its file behind. Its id may since have gone to another program. */
    static Optional<ProcessHandle> supervisor(Path data) {
        return JsonFiles.read(data.resolve(PID), Long.class)
                .flatMap(ProcessHandle::of)
                .filter(process -> process.info().commandLine().orElse("").contains("swipeline.home"));
    }

    static Optional<Descriptor> ready(Path data) {
        return supervisor(data)
                .flatMap(process -> JsonFiles.read(data.resolve(Descriptor.FILE), Descriptor.class)
                        .filter(found -> found.pid() == process.pid()));
    }

    /** Call while holding the folder's lock. */
    static void claim(Path data) throws IOException {
        for (Path folder : List.of(data, defaultData())) {
            if (folder.equals(data) || supervisor(folder).isEmpty()) {
                Files.deleteIfExists(folder.resolve(Descriptor.FILE));
                JsonFiles.write(folder.resolve(PID), ProcessHandle.current().pid());
            }
        }
    }

    static void announce(Path data, Descriptor descriptor) {
        ours(data).forEach(folder -> JsonFiles.write(folder.resolve(Descriptor.FILE), descriptor));
    }

    static void withdraw(Path data) throws IOException {
        for (Path folder : ours(data)) {
            clear(folder);
        }
    }

    static void clear(Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve(Descriptor.FILE));
        Files.deleteIfExists(folder.resolve(PID));
    }

    private static List<Path> ours(Path data) {
        return Stream.of(data, defaultData())
                .filter(folder -> supervisor(folder).equals(Optional.of(ProcessHandle.current())))
                .toList();
    }
}
