package io.swipeline.sandbox.bench;

import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.services.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The CPU time that each process has used so far, and the memory that each service holds. */
record Footprint(Map<String, Duration> cpu, String resident) {

    private static final Duration TICK = Duration.ofMillis(10);
    private static final int CHILDREN_USER = 13;
    private static final int CHILDREN_SYSTEM = 14;

    static Footprint of(Sandbox sandbox) {
        Map<String, Duration> cpu = new LinkedHashMap<>();
        List<String> resident = new ArrayList<>();
        for (Service service : Service.values()) {
            long pid = sandbox.replicas(service).get(0).process().pid().orElseThrow();
            cpu.put(service.id(), cpuOfTree(pid));
            String kilobytes = Commands.run(List.of("ps", "-o", "rss=", "-p", String.valueOf(pid)));
            resident.add(service.id() + " " + Long.parseLong(kilobytes.strip()) / 1024);
        }
        for (String name : List.of("postgres", "kafka", "anvil")) {
            cpu.put(
                    name,
                    sandbox.children(name).stream()
                            .map(child -> cpuOfTree(child.pid().orElseThrow()))
                            .reduce(Duration.ZERO, Duration::plus));
        }
        cpu.put("generator, front door and Sprinter", cpuOf(ProcessHandle.current()));
        return new Footprint(cpu, String.join(", ", resident));
    }

    Duration total() {
        return cpu.values().stream().reduce(Duration.ZERO, Duration::plus);
    }

    /** What each process has used since the earlier footprint, divided by the count. */
    String millisPer(long count, Footprint earlier) {
        return cpu.entrySet().stream()
                .map(now -> "%s %.2f"
                        .formatted(
                                now.getKey(),
                                now.getValue()
                                                .minus(earlier.cpu.get(now.getKey()))
                                                .toMillis()
                                        / (double) count))
                .collect(Collectors.joining(", "));
    }

    private static Duration cpuOfTree(long pid) {
        ProcessHandle root = ProcessHandle.of(pid).orElseThrow();
        return root.descendants()
                .map(Footprint::cpuOf)
                .reduce(cpuOf(root).plus(cpuOfEndedChildren(pid)), Duration::plus);
    }

    /** Such as PostgreSQL's closed connections and its vacuums. Only Linux tells. */
    private static Duration cpuOfEndedChildren(long pid) {
        try {
            String stat = Files.readString(Path.of("/proc", String.valueOf(pid), "stat"));
            List<String> afterName =
                    List.of(stat.substring(stat.lastIndexOf(')') + 2).split(" "));
            return TICK.multipliedBy(
                    Long.parseLong(afterName.get(CHILDREN_USER)) + Long.parseLong(afterName.get(CHILDREN_SYSTEM)));
        } catch (IOException e) {
            return Duration.ZERO;
        }
    }

    private static Duration cpuOf(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
