package io.swipeline.sandbox.chaos;

import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.processes.Child;
import io.swipeline.sandbox.processes.Server;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.web.Link;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;

/** One thing that can go wrong. {@code inflict} returns once the cause has gone; the recovery may take longer. */
record Fault(String name, Consumer<Random> inflict) {
    static final String PAUSED_GATEWAY = "pause " + Service.AUTH_GATEWAY.id();

    private static final int DEEPEST_REORG = 15;

    static List<Fault> all(Sandbox sandbox, Parts parts) {
        List<Fault> faults = new ArrayList<>();
        for (Service service : Service.values()) {
            Function<Random, Child> any = random -> sandbox.replicas(service)
                    .get(random.nextInt(sandbox.replicas(service).size()))
                    .process();
            faults.add(new Fault(
                    "kill " + service.id(), random -> any.apply(random).signal("KILL")));
            faults.add(new Fault("pause " + service.id(), random -> {
                Child process = any.apply(random);
                during(random, () -> process.signal("STOP"), () -> process.signal("CONT"));
            }));
        }
        for (String name : List.of("kafka", "postgres")) {
            Server process = sandbox.server(name);
            faults.add(new Fault("kill " + name, random -> process.signal("KILL")));
            faults.add(new Fault("restart " + name, random -> during(random, process::stop, process::start)));
        }
        List<Link> rpc = parts.rpcLinks();
        List<Link> sprinter = List.of(parts.sprinterLink());
        faults.add(onLinks("cut the first RPC endpoint", rpc.subList(0, 1), Link::cut));
        faults.add(onLinks("cut the RPC", rpc, Link::cut));
        faults.add(onLinks("delay the RPC", rpc, link -> link.slow(Duration.ofMillis(1_200))));
        faults.add(onLinks("lose the RPC's answers", rpc, Link::loseAnswers));
        faults.add(onLinks("cut Sprinter", sprinter, Link::cut));
        faults.add(onLinks("delay Sprinter", sprinter, link -> link.slow(Duration.ofMillis(1_200))));
        Anvil anvil = parts.anvil();
        faults.add(new Fault("drop transactions", random -> {
            for (Instant end = Instant.now().plus(length(random));
                    Instant.now().isBefore(end);
                    Waiting.sleep(Duration.ofMillis(30))) {
                anvil.control("anvil_dropAllTransactions");
            }
        }));
        faults.add(new Fault("raise the base fee", random -> anvil.setBaseFee(BigInteger.TEN.pow(10))));
        faults.add(new Fault("reorg", random -> anvil.reorg(1 + random.nextInt(DEEPEST_REORG))));
        faults.add(new Fault("reorg deeply", random -> anvil.reorg(DEEPEST_REORG)));
        return faults;
    }

    private static Fault onLinks(String name, List<Link> links, Consumer<Link> harm) {
        return new Fault(name, random -> during(random, () -> links.forEach(harm), () -> links.forEach(Link::mend)));
    }

    private static void during(Random random, Runnable begin, Runnable end) {
        begin.run();
        try {
            Waiting.sleep(length(random));
        } finally {
            end.run();
        }
    }

    /** Some are shorter than a lease or a consumer's session, and some longer. */
    private static Duration length(Random random) {
        return Duration.ofMillis(2_000 + random.nextInt(6_000));
    }
}
