package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.runtime.Options;
import io.swipeline.sandbox.state.Descriptor;
import io.swipeline.sandbox.state.JsonFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds a running sandbox by its descriptor. The default folder's also points to one that runs on another folder. */
final class Running {

    private Running() {}

    static Path defaultData() {
        return Options.home().resolve(".swipeline");
    }

    static Optional<Descriptor> in(Path data) {
        return JsonFiles.read(data.resolve(Descriptor.FILE), Descriptor.class)
                .filter(found -> found.supervisor().isPresent());
    }

    static void announce(Descriptor descriptor) {
        JsonFiles.write(Path.of(descriptor.dataDir(), Descriptor.FILE), descriptor);
        if (in(defaultData()).filter(other -> other.pid() != descriptor.pid()).isEmpty()) {
            JsonFiles.write(defaultData().resolve(Descriptor.FILE), descriptor);
        }
    }

    /** Removes the descriptors that name this process. */
    static void withdraw(Path data) throws IOException {
        for (Path folder : List.of(data, defaultData())) {
            if (in(folder)
                    .filter(found -> found.pid() == ProcessHandle.current().pid())
                    .isPresent()) {
                Files.delete(folder.resolve(Descriptor.FILE));
            }
        }
    }
}
