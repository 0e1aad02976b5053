package io.swipeline.sandbox.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs a program to its end. */
public final class Commands {

    private Commands() {}

    /** Returns its output. */
    public static String run(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new SandboxException(String.join(" ", command) + " failed:\n" + output.strip());
            }
            return output;
        } catch (IOException e) {
            throw new SandboxException("Cannot run " + command.get(0) + ": " + e.getMessage());
        }
    }

    /** The start of a command line for a JVM that shares a small machine with many others. */
    public static List<String> java(int heapMegabytes, String... rest) {
        Stream<String> common = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMegabytes + "m",
                "-Xms" + heapMegabytes + "m",
                "-XX:+UseSerialGC",
                // Where there are none, as on macOS, the flag is passed over.
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-XX:+ExitOnOutOfMemoryError",
                // The usual size. Without the optimizing compiler it would be 48 MB, which can run out.
                "-XX:ReservedCodeCacheSize=240m",
                // Its statistics file is written during pauses, so a busy disk would lengthen them.
                "-XX:+PerfDisableSharedMem",
                "-Djava.net.preferIPv4Stack=true");
        // It is tuned the way that the launcher chose for this one.
        Stream<String> tuning = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.matches("-XX:.*(Tiered|Inline|PreTouch|Unlock|Verification).*"));
        return Stream.of(common, tuning, Stream.of(rest))
                .flatMap(flags -> flags)
                .toList();
    }
}
