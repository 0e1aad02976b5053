package io.swipeline.sandbox.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Owns the child processes. If this JVM is killed outright, a small shell notices its pipe close and ends them. */
public final class Supervisor implements AutoCloseable {
    private static final String REAPER = """
            trap '' INT TERM HUP
            while read -r line; do pids=$line; done
            [ -n "$pids" ] || exit 0
            kill -CONT $pids; kill $pids
            for second in 1 2 3 4 5 6 7 8; do
              sleep 1; left=
              for pid in $pids; do kill -0 "$pid" && left="$left $pid"; done
              pids=$left; [ -n "$pids" ] || exit 0
            done
            kill -KILL $pids""";

    private final List<Child> children = new CopyOnWriteArrayList<>();
    private final Path logs;
    private final Predicate<String> givesWay;
    private final Runnable onChange;
    private final Process reaper;
    private final PrintStream toReaper;
    private boolean closed;

    /** {@code onChange} runs whenever the set of process ids may have changed. */
    /** {@code givesWay} picks, by name, the processes that run at a lower priority. */
    public Supervisor(Path logs, Predicate<String> givesWay, Runnable onChange) {
        this.givesWay = givesWay;
        this.logs = logs;
        this.onChange = onChange;
        try {
            Files.createDirectories(logs);
            reaper = new ProcessBuilder("sh", "-c", REAPER, "swipeline-reaper")
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        toReaper = new PrintStream(reaper.getOutputStream(), true, UTF_8);
    }

    public synchronized Child start(Child.Spec spec) {
        if (closed) {
            throw new SandboxException("The sandbox was stopped while it was starting");
        }
        int replica = named(spec.name()).size() + 1;
        Child child = new Child(
                givesWay.test(spec.name()) ? spec.niced() : spec,
                logs.resolve(spec.name() + (replica == 1 ? "" : "-" + replica) + ".log"),
                this::changed);
        children.add(child);
        child.start();
        return child;
    }

    public List<Child> named(String name) {
        return children.stream().filter(child -> child.name().equals(name)).toList();
    }

    public Map<String, List<Long>> pids() {
        Map<String, List<Long>> pids = new TreeMap<>();
        children.forEach(
                child -> child.pid().ifPresent(pids.computeIfAbsent(child.name(), name -> new ArrayList<>())::add));
        return pids;
    }

    /** From now on nothing is started or restarted. A terminal's Ctrl-C reaches the children as it reaches us. */
    public synchronized void windDown() {
        closed = true;
        children.forEach(Child::letGo);
    }

    /** Stops these children at the same time. */
    public static void stopAll(List<Child> some) {
        Parallel.map(some.size(), some, child -> {
            child.stop();
            return child;
        });
    }

    @Override
    public void close() {
        windDown();
        stopAll(children);
        changed();
        toReaper.close();
        reaper.onExit().join();
    }

    private void changed() {
        synchronized (toReaper) {
            toReaper.println(pids().values().stream()
                    .flatMap(List::stream)
                    .map(String::valueOf)
                    .collect(Collectors.joining(" ")));
        }
        onChange.run();
    }
}
