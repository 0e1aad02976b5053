package io.swipeline.sandbox.cli;

import io.swipeline.platform.values.OperatorKind;
import io.swipeline.sandbox.chaos.Chaos;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.runtime.Options;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "chaos",
        description = "Runs purchases while breaking things, then checks the money.",
        showDefaultValues = true)
final class ChaosCommand implements Callable<Integer> {
    private static final int MAX_MINUTES = 120;
    private static final int FINDINGS_SHOWN = 10;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the purchases and the order of the faults.")
    private long seed = 1;

    @Option(names = "--minutes", paramLabel = "N", description = "How long to run. There are four faults a minute.")
    private int minutes = 15;

    @Option(names = "--operator", paramLabel = "KIND", description = "The operator contract: card or exclusive.")
    private OperatorKind operator = OperatorKind.CARD;

    @Option(names = "--plant-double-draw", description = "Draw one cent twice at the end, to see the checks fail.")
    private boolean plant;

    @Override
    public Integer call() throws Exception {
        Flags.checkRange("--minutes", minutes, MAX_MINUTES);
        Throwaway.run(
                data -> new Options(data, Ports.free(), 1, operator, Options.Purpose.CHAOS, Map.of()),
                (sandbox, parts) -> {
                    System.out.printf("Chaos with seed %d for %d min%n", seed, minutes);
                    Chaos chaos = new Chaos(sandbox, parts, Duration.ofMinutes(minutes), System.out);
                    chaos.run(seed);
                    if (plant) {
                        System.out.println("Planted a draw in " + chaos.plantDoubleDraw(1));
                    }
                    Chaos.Verdicts verdicts = chaos.check();
                    verdicts.findings().forEach((check, findings) -> {
                        System.out.printf("%s  %s%n", findings.isEmpty() ? "pass" : "FAIL", check);
                        findings.stream()
                                .limit(FINDINGS_SHOWN)
                                .forEach(finding -> System.out.println("        " + finding));
                    });
                    if (!verdicts.passed()) {
                        throw new SandboxException("The run failed its checks");
                    }
                });
        return 0;
    }
}
