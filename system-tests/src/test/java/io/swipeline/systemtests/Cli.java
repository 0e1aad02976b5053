package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.sandbox.cli.Main;
import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.runtime.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs commands as a user would. */
final class Cli {

    record Run(int status, String output) {

        String succeeded() {
            assertThat(status).as(output).isZero();
            return output;
        }
    }

    private Cli() {}

    static Run swipeline(String... arguments) throws Exception {
        return swipeline(Map.of(), arguments);
    }

    static Run swipeline(Map<String, String> environment, String... arguments) throws Exception {
        List<String> command =
                new ArrayList<>(Commands.java(256, "-Dswipeline.home=" + Options.home(), Main.class.getName()));
        command.addAll(List.of(arguments));
        return run(command, environment);
    }

    static Run run(List<String> command) throws Exception {
        return run(command, Map.of());
    }

    private static Run run(List<String> command, Map<String, String> environment) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output);
    }
}
