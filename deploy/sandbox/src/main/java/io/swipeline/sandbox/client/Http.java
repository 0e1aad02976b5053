package io.swipeline.sandbox.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.processes.SandboxException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Sends JSON to one server, with the same headers each time. */
public record Http(URI base, Map<String, String> headers) {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public Http(URI base) {
        this(base, Map.of());
    }

    public Http with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Http(base, more);
    }

    public Http withKey(String key) {
        return with("Authorization", "Bearer " + key);
    }

    public Reply get(String path) {
        return send("GET", path, new byte[0]);
    }

    public Reply post(String path, Object body) {
        return send("POST", path, Json.write(body).getBytes(UTF_8));
    }

    public Reply delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    public Reply put(String path, Object body) {
        return send("PUT", path, Json.write(body).getBytes(UTF_8));
    }

    public Reply patch(String path, Object body) {
        return send("PATCH", path, Json.write(body).getBytes(UTF_8));
    }

    public Reply send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path))
                .timeout(TIMEOUT)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .header("Content-Type", "application/json");
        headers.forEach(request::setHeader);
        long start = System.nanoTime();
        try {
            HttpResponse<String> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Reply(
                    method + " " + path,
                    response.statusCode(),
                    response.headers(),
                    response.body(),
                    Duration.ofNanos(System.nanoTime() - start));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SandboxException("Interrupted");
        }
    }
}
