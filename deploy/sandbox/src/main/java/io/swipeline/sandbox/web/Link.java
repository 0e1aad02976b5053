package io.swipeline.sandbox.web;

import io.swipeline.sandbox.processes.Ports;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.net.URI;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A stretch of network in front of a local port, which can be cut, slowed, or made to lose the answers. */
public final class Link {
    private final Vertx vertx;
    private final int port = Ports.free();
    private final Set<NetSocket> connections = ConcurrentHashMap.newKeySet();
    private volatile boolean cut;
    private volatile boolean losingAnswers;
    private volatile Duration delay = Duration.ZERO;

    private Link(Vertx vertx) {
        this.vertx = vertx;
    }

    public static Link to(Vertx vertx, URI target) {
        Link link = new Link(vertx);
        NetClient client = vertx.createNetClient();
        vertx.createNetServer()
                .connectHandler(caller -> link.accept(caller, client, target.getPort()))
                .listen(link.port, Ports.LOOPBACK)
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        return link;
    }

    public URI url() {
        return Ports.url(port);
    }

    public void cut() {
        cut = true;
        connections.forEach(NetSocket::close);
    }

    /** Requests arrive this much later, even if their sender has given up by then. */
    public void slow(Duration by) {
        delay = by;
    }

    /** Requests arrive, and their answers do not. */
    public void loseAnswers() {
        losingAnswers = true;
    }

    public void mend() {
        cut = false;
        losingAnswers = false;
        delay = Duration.ZERO;
    }

    private void accept(NetSocket caller, NetClient client, int target) {
        if (cut) {
            caller.close();
            return;
        }
        connections.add(caller.pause());
        caller.exceptionHandler(reset -> caller.close());
        client.connect(target, Ports.LOOPBACK)
                .onFailure(refused -> caller.close())
                .onSuccess(server -> {
                    caller.handler(bytes -> later(() -> server.write(bytes))).closeHandler(closed -> {
                        connections.remove(caller);
                        later(server::close);
                    });
                    server.exceptionHandler(reset -> server.close())
                            .closeHandler(closed -> caller.close())
                            .handler(bytes -> {
                                if (!losingAnswers) {
                                    caller.write(bytes);
                                }
                            });
                    caller.resume();
                });
    }

    private void later(Runnable action) {
        long millis = delay.toMillis();
        if (millis == 0) {
            action.run();
        } else {
            vertx.setTimer(millis, timer -> action.run());
        }
    }
}
