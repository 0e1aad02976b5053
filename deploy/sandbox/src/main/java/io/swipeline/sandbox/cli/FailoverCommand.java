package io.swipeline.sandbox.cli;

import io.swipeline.platform.values.OperatorKind;
import io.swipeline.sandbox.chaos.Failover;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.runtime.Options;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "failover", description = "Restarts, then kills, each of two replicas of every service under load.")
final class FailoverCommand implements Callable<Integer> {

    @Override
    public Integer call() throws Exception {
        Throwaway.run(
                data -> new Options(data, Ports.free(), 2, OperatorKind.CARD, Options.Purpose.THROWAWAY, Map.of()),
                (sandbox, parts) -> {
                    if (!new Failover(sandbox, parts, System.out).run()) {
                        throw new SandboxException("A restart cost a swipe, or a kill cost one more than 10 s later");
                    }
                    System.out.println("No restart cost a swipe, and approvals were back within 10 s of each kill.");
                });
        return 0;
    }
}
