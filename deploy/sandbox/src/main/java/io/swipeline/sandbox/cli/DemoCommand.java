package io.swipeline.sandbox.cli;

import io.swipeline.platform.values.OperatorKind;
import io.swipeline.sandbox.demo.Story;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.runtime.Options;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Starts a sandbox, takes one cardholder through a purchase, and stops.")
final class DemoCommand implements Callable<Integer> {

    @Override
    public Integer call() throws Exception {
        Throwaway.run(
                data -> new Options(data, Ports.free(), 1, OperatorKind.CARD, Options.Purpose.THROWAWAY, Map.of()),
                (sandbox, parts) -> new Story(parts, System.out).tell());
        return 0;
    }
}
