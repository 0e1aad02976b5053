package io.swipeline.sandbox.cli;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.runtime.Options;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.runtime.WarmUp;
import io.swipeline.sandbox.state.Descriptor;
import io.swipeline.sandbox.state.JsonFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

@Command(name = "up", description = "Starts a sandbox and keeps it running.", showDefaultValues = true)
final class UpCommand implements Callable<Integer> {
    private static final int MAX_REPLICAS = 2;

    @Option(names = "--detach", description = "Return once it is ready, and leave it running.")
    private boolean detach;

    @Option(names = "--port", paramLabel = "N", description = "The front door's port on 127.0.0.1.")
    private int port = 8080;

    @Option(names = "--data", paramLabel = "DIR", description = "Where it keeps its data and logs.")
    private Path data = Running.defaultData();

    @Option(names = "--replicas", paramLabel = "N", description = "How many of each service to run: 1 or 2.")
    private int replicas = 1;

    @Option(
            names = "--operator",
            paramLabel = "KIND",
            description = "For new data, the operator contract: card (the default) or exclusive.",
            showDefaultValue = Visibility.NEVER)
    private @Nullable OperatorKind operator;

    @Override
    public Integer call() throws Exception {
        Flags.checkRange("--port", port, 65_535);
        Flags.checkRange("--replicas", replicas, MAX_REPLICAS);
        data = data.toAbsolutePath();
        OperatorKind kind = JsonFiles.read(data.resolve("deployment.json"), Deployment.class)
                .map(Deployment::operatorKind)
                .orElse(requireNonNullElse(operator, OperatorKind.CARD));
        if (operator != null && operator != kind) {
            throw new SandboxException("The cardholders in " + data + " use the " + Json.name(kind)
                    + " operator. Choose another folder with --data");
        }
        if (detach) {
            return Detached.start(
                    data,
                    List.of("up", "--port=" + port, "--data=" + data, "--replicas=" + replicas, "--operator=" + kind));
        }
        Sandbox sandbox = new Sandbox(new Options(data, port, replicas, kind, Options.Purpose.KEPT, Map.of()));
        Running.claim(data);
        Main.closeOnExit(() -> {
            sandbox.close();
            Running.withdraw(data);
        });
        Parts parts = sandbox.start(System.out::println);
        Cardholder starter = JsonFiles.readOrCreate(
                data.resolve("cardholder.json"),
                Cardholder.class,
                () -> parts.cardholders().create("basic", 100_000, FundingMode.DRAW_FIRST));
        WarmUp.repeatCardCheck(parts, starter);
        System.out.println(welcome(parts, starter));
        sandbox.describeTo(descriptor -> Running.announce(data, descriptor));
        Thread.currentThread().join();
        return 0;
    }

    private String welcome(Parts parts, Cardholder starter) {
        Issuer issuer = parts.issuer("basic");
        Hook swipe = issuer.request(Sale.open("basic", starter.issuerCardId(), "Corner Bakery"), 900);
        String body = Json.write(swipe.body());
        String signature = issuer.sign(body).entrySet().stream()
                .map(header -> header.getKey() + ": " + header.getValue())
                .collect(Collectors.joining());
        return """

                Swipeline is ready at %1$s
                  API key     %2$s
                  Admin key   %3$s
                  The rest    %4$s

                Swipe $9.00 on a card with $1,000 of collateral behind it:
                  curl %1$s%5$s -H 'Content-Type: application/json' -H '%6$s' -d '%7$s'

                Then see why it was approved:
                  curl %1$s/v1/transactions -H 'Authorization: Bearer %2$s'

                Stop it with ./swipeline down%8$s""".formatted(
                        parts.baseUrl(),
                        parts.credentials().apiKey(),
                        parts.credentials().adminKey(),
                        data.resolve(Descriptor.FILE),
                        swipe.path(),
                        signature,
                        body,
                        data.equals(Running.defaultData()) ? "" : " --data '" + data + "'");
    }
}
