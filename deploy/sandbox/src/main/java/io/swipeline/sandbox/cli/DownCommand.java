package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.state.Descriptor;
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
    public Integer call() {
        Optional<Descriptor> running = Running.in(data);
        running.ifPresent(sandbox -> {
            sandbox.supervisor().ifPresent(ProcessHandle::destroy);
            Waiting.until(
                    "the sandbox to stop",
                    Duration.ofSeconds(90),
                    () -> sandbox.supervisor().isEmpty());
        });
        System.out.println(running.isPresent() ? "Stopped." : "No sandbox is running.");
        return 0;
    }
}
