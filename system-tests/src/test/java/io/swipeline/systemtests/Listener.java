package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.swipeline.sandbox.processes.Ports;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** An HTTP server on loopback that keeps what it is sent. */
final class Listener implements AutoCloseable {

    record Call(String path, Map<String, List<String>> headers, Buffer body) {

        String header(String name) {
            return headers.get(name).get(0);
        }

        String text() {
            return body.toString(UTF_8);
        }
    }

    final List<Call> calls = new CopyOnWriteArrayList<>();

    /** The status to answer with. Zero never answers. */
    volatile int status = 200;

    private final HttpServer server;

    Listener() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 100);
        server.createContext("/", exchange -> {
            int answer = status;
            Map<String, List<String>> headers = new HashMap<>();
            exchange.getRequestHeaders().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
            calls.add(new Call(
                    exchange.getRequestURI().getPath(),
                    headers,
                    Buffer.buffer(exchange.getRequestBody().readAllBytes())));
            if (answer > 0) {
                exchange.getResponseHeaders().add("Location", url("/elsewhere"));
                exchange.sendResponseHeaders(answer, -1);
                exchange.close();
            }
        });
        server.start();
    }

    String url(String path) {
        return Ports.url(server.getAddress().getPort()) + path;
    }

    /** Waits for that many calls, and returns the last of them. */
    Call call(int count) {
        await().until(() -> calls.size() >= count);
        return calls.get(count - 1);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
