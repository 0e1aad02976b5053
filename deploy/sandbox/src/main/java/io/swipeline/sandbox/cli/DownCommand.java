package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.processes.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "down", description = "Stops the sandbox. Its data stays.")
final class DownCommand implements Callable<Integer> {

    @Option(names = "--data", paramLabel = "DIR", description = "Which sandbox, if several are running.")
    private Path data = Running.defaultData();

    @Override
    public Integer call() throws IOException {
        Optional<ProcessHandle> running = Running.supervisor(data);
        running.ifPresent(sandbox -> {
            sandbox.destroy();
            // A process that has ended but has not been collected yet has no command.
            Waiting.until(
                    "the sandbox to stop",
                    Duration.ofSeconds(90),
                    () -> sandbox.info().command().isEmpty());
        });
        Running.clear(data);
        System.out.println(running.isPresent() ? "Stopped." : "No sandbox is running.");
        return 0;
    }
}
