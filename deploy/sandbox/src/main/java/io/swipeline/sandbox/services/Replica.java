package io.swipeline.sandbox.services;

import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.processes.Child;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.Supervisor;
import io.swipeline.sandbox.processes.Waiting;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** One process of a service. */
public final class Replica {
    private static final Duration DRAIN = Duration.ofMillis(200);

    private final Service service;
    private final int port = Ports.free();
    private final URI management = Ports.url(Ports.free());
    private final Child process;
    private volatile long readyPid;
    private volatile boolean draining;

    public Replica(Service service, Path home, Map<String, String> settings, Supervisor supervisor) {
        this.service = service;
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("QUARKUS_HTTP_PORT", String.valueOf(port));
        environment.put("QUARKUS_MANAGEMENT_PORT", String.valueOf(management.getPort()));
        Http health = new Http(management);
        this.process = supervisor.start(new Child.Spec(
                service.id(),
                service.command(home),
                environment,
                "TERM",
                () -> health.get("/q/health/ready").status() == 200));
    }

    public Service service() {
        return service;
    }

    public int port() {
        return port;
    }

    public URI management() {
        return management;
    }

    public Child process() {
        return process;
    }

    /** Whether the process that is running now has reported ready. */
    public boolean takesTraffic() {
        return !draining && process.pid().orElse(-1L) == readyPid;
    }

    public void awaitReady() {
        process.awaitReady();
        readyPid = process.pid().orElse(0L);
    }

    /** Puts a process that was restarted back into service once it is ready. */
    public void probe() {
        long pid = process.pid().orElse(-1L);
        if (pid > 0 && pid != readyPid && process.isReady()) {
            readyPid = pid;
        }
    }

    /** As Kubernetes does it: out of the load balancer first, then the signal. */
    public void restartGracefully() {
        draining = true;
        Waiting.sleep(DRAIN);
        process.stop();
        process.start();
        awaitReady();
        draining = false;
    }
}
