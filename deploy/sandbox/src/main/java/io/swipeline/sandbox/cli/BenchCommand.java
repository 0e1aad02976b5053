package io.swipeline.sandbox.cli;

import io.swipeline.platform.values.OperatorKind;
import io.swipeline.sandbox.bench.Bench;
import io.swipeline.sandbox.bench.Case;
import io.swipeline.sandbox.bench.Plan;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.runtime.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "bench", description = "Measures latency against rate, beside a baseline.", showDefaultValues = true)
final class BenchCommand implements Callable<Integer> {

    private static final int MAX_CARDHOLDERS = 20_000;
    private static final int MAX_SECONDS = 600;
    private static final int MAX_RATE = 5_000;

    @Option(names = "--case", paramLabel = "NAME", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
    private Set<Case> cases = EnumSet.complementOf(EnumSet.of(Case.CONTROLS, Case.SOAK, Case.HISTORY));

    @Option(names = "--all", description = "Run every case, the long ones too.")
    private boolean all;

    @Option(names = "--cardholders", paramLabel = "N", description = "How many share the load.")
    private int cardholders = 1_000;

    @Option(names = "--rate", paramLabel = "N", description = "Swipes a second in the steady cases.")
    private int rate = 200;

    @Option(names = "--seconds", paramLabel = "N", description = "The length of each steady case.")
    private int seconds = 30;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "The length of the warm-up.")
    private int warmUp = 240;

    @Option(names = "--plot", paramLabel = "FILE", description = "Where the capacity case writes its SVG.")
    private Path plot = Path.of("latency.svg");

    @Override
    public Integer call() throws Exception {
        Flags.checkRange("--cardholders", cardholders, MAX_CARDHOLDERS);
        Flags.checkRange("--rate", rate, MAX_RATE);
        Flags.checkRange("--seconds", seconds, MAX_SECONDS);
        Flags.checkRange("--warm-up", warmUp, MAX_SECONDS);
        if (Files.isDirectory(plot) || !Files.isWritable(plot.toAbsolutePath().getParent())) {
            throw new SandboxException("--plot must be a file in a folder that exists and can be written");
        }
        Plan plan = new Plan(
                all ? EnumSet.allOf(Case.class) : cases,
                cardholders,
                rate,
                Duration.ofSeconds(seconds),
                Duration.ofSeconds(warmUp),
                plot);
        Throwaway.run(
                data -> new Options(data, Ports.free(), 1, OperatorKind.CARD, Options.Purpose.LOAD, Map.of()),
                (sandbox, parts) -> new Bench(sandbox, parts, plan, System.out).run());
        return 0;
    }
}
