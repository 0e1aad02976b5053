package io.swipeline.platform.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One outside party. A call blocks for no longer than the timeout, so make none inside a database transaction. */
public final class Party {

    private static final int MAX_MESSAGE_LENGTH = 300;
    private static final int MAX_ANSWER_BYTES = 4 * 1024 * 1024;

    /** These say nothing about the request itself: it may work later, or with another key. */
    private static final Set<Integer> PASSING = Set.of(401, 408, 425, 429);

    private final String name;
    private final String base;
    private final Duration timeout;
    private final HttpClient http;

    /** A success, or a refusal of this very request. */
    public record Answer(int status, String body) {

        public boolean isRefusal() {
            return status >= 400;
        }
    }

    public Party(String name, URI base, Duration timeout) {
        this.name = name;
        this.base = base.toString().replaceAll("/+$", "");
        this.timeout = timeout;
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .build();
    }

    /** For one segment of a path, or one value in a query or a form. */
    public static String escape(Object value) {
        return URLEncoder.encode(value.toString(), UTF_8).replace("+", "%20");
    }

    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(base + path)).header("Accept", "application/json");
    }

    public static HttpRequest withJson(HttpRequest.Builder request, String method, Record body) {
        return request.header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(Json.write(body)))
                .build();
    }

    /** Throws a 503 if the outcome is unknown, or the party cannot be used just now. */
    public Answer send(HttpRequest request) {
        AtomicBoolean tooLong = new AtomicBoolean();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> exchange = http.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(bytes -> {
                    tooLong.compareAndSet(false, body.size() + bytes.length > MAX_ANSWER_BYTES);
                    body.write(bytes, 0, tooLong.get() ? 0 : bytes.length);
                })));
        try {
            int status = exchange.get(timeout.toMillis(), TimeUnit.MILLISECONDS).statusCode();
            if (tooLong.get() || PASSING.contains(status) || (status / 100 != 2 && status / 100 != 4)) {
                throw unavailable(tooLong.get() ? "answered at too great a length" : "answered " + status);
            }
            return new Answer(status, body.toString(UTF_8));
        } catch (TimeoutException e) {
            throw unavailable("did not answer within " + timeout.toSeconds() + " s");
        } catch (ExecutionException e) {
            throw unavailable("cannot be reached: "
                    + requireNonNullElse(e.getCause(), e).getClass().getSimpleName());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("was still being waited for when the service stopped");
        } finally {
            exchange.cancel(true);
        }
    }

    /** The parser's own message is left out, because it quotes the answer. */
    public <T> T read(Answer answer, Class<T> type) {
        try {
            return Optional.ofNullable(Json.read(answer.body(), type)).orElseThrow(IllegalArgumentException::new);
        } catch (IllegalArgumentException e) {
            throw unavailable("gave an answer that cannot be read");
        }
    }

    /** For a refusal that the caller has no better word for. */
    public ProblemException refused(@Nullable String message) {
        return Problem.of(
                        422,
                        "provider_refused",
                        name + " refused: " + tidy(requireNonNullElse(message, "it gave no reason")))
                .exception();
    }

    /** A party's own words, made fit to pass on. */
    public static String tidy(String message) {
        return message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH))
                .replaceAll("\\P{Print}", " ");
    }

    public ProblemException unavailable(String cause) {
        return Problem.of(503, "provider_unavailable", name + " " + cause + "; try again")
                .exception();
    }
}
