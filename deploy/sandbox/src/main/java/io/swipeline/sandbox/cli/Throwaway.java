package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.runtime.Options;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.state.JsonFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** A sandbox for one command. Its folder is removed afterwards, unless something went wrong and its logs are needed. */
final class Throwaway {

    interface Use {
        void with(Sandbox sandbox, Parts parts) throws Exception;
    }

    private Throwaway() {}

    static void run(Function<Path, Options> options, Use use) throws Exception {
        Path data = Files.createTempDirectory("swipeline-");
        Sandbox sandbox = new Sandbox(options.apply(data));
        AtomicBoolean failed = new AtomicBoolean();
        Main.closeOnExit(() -> {
            boolean keep = failed.get();
            sandbox.close();
            if (!keep) {
                JsonFiles.deleteTree(data);
            }
        });
        try {
            use.with(sandbox, sandbox.start(System.out::println));
            System.out.println("\nStopping everything");
        } catch (Exception e) {
            failed.set(true);
            System.err.println("The logs are in " + data.resolve("logs"));
            throw e;
        }
    }
}
