package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Options;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs {@code up} in a process that outlives this one, and shows its output until it is ready or has failed. */
final class Detached {

    private Detached() {}

    static int start(Path data, List<String> arguments) throws IOException {
        // Two starts on one folder must not share a file. The one that loses the folder's lock says so in its own.
        Path output = Files.createTempFile(Files.createDirectories(data.resolve("logs")), "starting", ".log");
        List<String> command =
                new ArrayList<>(List.of("sh", "-c", "exec $(command -v setsid) nohup \"$@\"", "swipeline"));
        command.addAll(Commands.java(512, "-Dswipeline.home=" + Options.home(), Main.class.getName()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        AtomicBoolean ready = new AtomicBoolean();
        Main.closeOnExit(() -> {
            if (!ready.get()) {
                process.destroy();
                process.onExit().join();
                Files.deleteIfExists(output);
            }
        });
        try (InputStream shown = Files.newInputStream(output)) {
            Waiting.until("the sandbox", Duration.ofMinutes(10), () -> {
                boolean ended = !process.isAlive();
                ready.set(Running.ready(data)
                        .filter(found -> found.pid() == process.pid())
                        .isPresent());
                shown.transferTo(ended ? System.err : System.out);
                return ended || ready.get();
            });
        }
        if (ready.get()) {
            Files.move(output, output.resolveSibling("sandbox.log"), StandardCopyOption.REPLACE_EXISTING);
        }
        return ready.get() ? 0 : 1;
    }
}
