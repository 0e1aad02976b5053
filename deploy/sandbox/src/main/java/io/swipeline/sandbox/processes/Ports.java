package io.swipeline.sandbox.processes;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Hands out free loopback ports, from below the range that outgoing connections take theirs from. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private static final AtomicInteger NEXT =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(20_000, 31_000));

    private Ports() {}

    public static int free() {
        return IntStream.generate(NEXT::getAndIncrement)
                .limit(1_000)
                .filter(Ports::isFree)
                .findFirst()
                .orElseThrow(() -> new SandboxException("There is no free port on " + LOOPBACK));
    }

    public static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException e) {
            return false;
        }
    }

    public static URI url(int port) {
        return URI.create("http://" + LOOPBACK + ":" + port);
    }
}
