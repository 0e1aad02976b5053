package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.processes.SandboxException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "swipeline",
        description = "Runs Swipeline on this machine.",
        mixinStandardHelpOptions = true,
        version = "Swipeline 0.1.0",
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            UpCommand.class,
            DownCommand.class,
            ChaosCommand.class,
            FailoverCommand.class,
            BenchCommand.class,
            DeadLettersCommand.class
        })
public final class Main {

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof SandboxException || failure instanceof FileSystemException)) {
                        throw failure;
                    }
                    System.err.println(
                            "swipeline: " + (failure instanceof SandboxException ? failure.getMessage() : failure));
                    return 1;
                })
                .execute(arguments));
    }

    /** Stops the sandbox in good order on Ctrl-C or SIGTERM too. */
    static void closeOnExit(Closeable resource) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                resource.close();
            } catch (IOException e) {
                System.err.println("swipeline: " + e);
            }
        }));
    }
}
