package io.swipeline.sandbox.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A process that is started again whenever it dies, until it is told to stop. */
public final class Child implements Server {
    private static final Duration RESTART_DELAY = Duration.ofMillis(500);
    private static final Duration TIME_TO_START = Duration.ofMinutes(3);
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(20);
    private static final int LOG_LINES_SHOWN = 15;

    private final Spec spec;
    private final Path log;
    private final Runnable onChange;
    private volatile @Nullable Process process;
    private volatile boolean wanted;
    private volatile boolean everReady;

    /** {@code stopSignal} is the one on which the program shuts down in good order. */
    public record Spec(
            String name,
            List<String> command,
            Map<String, String> environment,
            String stopSignal,
            Callable<Boolean> ready) {
        Spec niced() {
            return new Spec(
                    name, Stream.concat(Stream.of("nice"), command.stream()).toList(), environment, stopSignal, ready);
        }
    }

    Child(Spec spec, Path log, Runnable onChange) {
        this.spec = spec;
        this.log = log;
        this.onChange = onChange;
    }

    public String name() {
        return spec.name();
    }

    public Optional<Long> pid() {
        return Optional.ofNullable(process).filter(Process::isAlive).map(Process::pid);
    }

    @Override
    public void start() {
        wanted = true;
        launch();
    }

    /** A process that dies before it was ever ready is broken, and is not started again. */
    @Override
    public void awaitReady() {
        Waiting.until(name() + " to be ready; see " + log, TIME_TO_START, () -> {
            if (!everReady && pid().isEmpty()) {
                List<String> lines =
                        new String(Files.readAllBytes(log), UTF_8).lines().toList();
                String tail =
                        String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size()));
                throw new SandboxException(name() + " stopped while starting. The end of " + log + ":\n" + tail);
            }
            return isReady();
        });
        everReady = true;
    }

    public boolean isReady() {
        try {
            return spec.ready().call();
        } catch (Exception e) {
            return false;
        }
    }

    @Override
    public void signal(String signal) {
        // The process may end first, which is no failure.
        pid().ifPresent(pid -> Commands.run(List.of("sh", "-c", "kill -" + signal + " " + pid + " || true")));
    }

    /** Leaves it running, but does not start it again. */
    synchronized void letGo() {
        wanted = false;
    }

    @Override
    public void stop() {
        letGo();
        Process current = process;
        if (current != null) {
            signal("CONT");
            signal(spec.stopSignal());
            current.onExit()
                    .completeOnTimeout(current, TIME_TO_STOP.toSeconds(), TimeUnit.SECONDS)
                    .join();
            current.descendants().forEach(ProcessHandle::destroyForcibly);
            current.destroyForcibly().onExit().join();
        }
    }

    private void launch() {
        synchronized (this) {
            if (!wanted || pid().isPresent()) {
                return;
            }
            ProcessBuilder builder = new ProcessBuilder(spec.command())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
            builder.environment().putAll(spec.environment());
            try {
                Process started = builder.start();
                process = started;
                var unused = started.onExit()
                        .thenRunAsync(
                                this::restart,
                                CompletableFuture.delayedExecutor(RESTART_DELAY.toMillis(), TimeUnit.MILLISECONDS));
            } catch (IOException e) {
                throw new SandboxException("Cannot start " + name() + ": " + e.getMessage());
            }
        }
        onChange.run();
    }

    private void restart() {
        if (everReady) {
            launch();
        }
        onChange.run();
    }
}
