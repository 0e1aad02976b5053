package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.bench.Bench;
import io.swipeline.sandbox.chain.OperatorKind;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.runtime.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "bench", description = "Measures latency against rate, beside a baseline.", showDefaultValues = true)
final class BenchCommand implements Callable<Integer> {
    private static final int MAX_CARDHOLDERS = 20_000;
    private static final int MAX_SECONDS = 600;

    @Option(names = "--cardholders", paramLabel = "N", description = "How many share the load.")
    private int cardholders = 1_000;

    @Option(names = "--seconds", paramLabel = "N", description = "The length of each steady case.")
    private int seconds = 30;

    @Option(names = "--plot", paramLabel = "FILE", description = "Where to write the SVG.")
    private Path plot = Path.of("latency.svg");

    @Override
    public Integer call() throws Exception {
        if (cardholders < 1 || cardholders > MAX_CARDHOLDERS) {
            throw new SandboxException("--cardholders must be from 1 to " + MAX_CARDHOLDERS);
        }
        if (seconds < 1 || seconds > MAX_SECONDS) {
            throw new SandboxException("--seconds must be from 1 to " + MAX_SECONDS);
        }
        if (!Files.isWritable(plot.toAbsolutePath().getParent())) {
            throw new SandboxException("--plot must be in a folder that exists and can be written");
        }
        Throwaway.run(
                data -> new Options(data, Ports.free(), 1, OperatorKind.CARD, Options.Purpose.THROWAWAY, Map.of()),
                (sandbox, parts) ->
                        new Bench(sandbox, parts, Duration.ofSeconds(seconds), System.out).run(cardholders, plot));
        return 0;
    }
}
