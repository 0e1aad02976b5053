package io.swipeline.lifecycle.webhooks;

import static java.util.Objects.requireNonNullElse;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.values.Times;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;

/** Makes one attempt. It connects to the very address that it checked, and follows no redirect. */
@Singleton
class Courier {

    private static final int MAX_ERROR_LENGTH = 200;
    private static final int MAX_BODY_BYTES = 64 * 1024;
    private static final int BODY_MILLIS = 1_000;

    private final Vertx vertx;
    private final Vault vault;
    private final Destinations destinations;
    private final Duration timeout;
    private final HttpClient http;

    /** A lookup blocks, so each gets a thread. There are no more than there are attempts in flight. */
    private final ExecutorService lookups = Executors.newCachedThreadPool();

    Courier(WebhookSettings settings, Vertx vertx, Vault vault) {
        this.vault = vault;
        this.destinations = new Destinations(settings.allowLoopback());
        this.timeout = settings.timeout();
        this.vertx = vertx;
        this.http = vertx.createHttpClient(
                new HttpClientOptions().setKeepAliveTimeout(4).setForceSni(true),
                new PoolOptions().setHttp1MaxSize(Receivers.MAX * Outgoing.IN_FLIGHT_EACH));
    }

    /** Always completes normally, and within the timeout. */
    CompletableFuture<Delivery.Attempt> attempt(Receiver receiver, Delivery delivery) {
        Instant start = Times.now();
        CompletableFuture<Integer> status =
                new CompletableFuture<Integer>().orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
        lookups.execute(() -> {
            try {
                http.request(request(receiver, delivery, start))
                        .compose(request -> exchange(request, delivery.payload(), status))
                        .onSuccess(status::complete)
                        .onFailure(status::completeExceptionally);
            } catch (IOException | WebhookSigningException | EmptyWebhookSecretException | RuntimeException e) {
                status.completeExceptionally(e);
            }
        });
        return status.handle((code, failure) -> new Delivery.Attempt(
                start,
                Duration.between(start, Instant.now()).toMillis(),
                code,
                failure == null ? null : describe(failure)));
    }

    /** Only the status counts. A short body is read and dropped, so that the connection can be used again. */
    private Future<Integer> exchange(HttpClientRequest request, String payload, CompletableFuture<Integer> status) {
        var unused = status.exceptionally(timedOut -> {
            request.reset();
            return 0;
        });
        return request.send(payload).map(response -> {
            long timer = vertx.setTimer(BODY_MILLIS, late -> request.reset());
            AtomicLong bytes = new AtomicLong();
            response.handler(chunk -> {
                        if (bytes.addAndGet(chunk.length()) > MAX_BODY_BYTES) {
                            request.reset();
                        }
                    })
                    .end()
                    .onComplete(ended -> vertx.cancelTimer(timer));
            return response.statusCode();
        });
    }

    private RequestOptions request(Receiver receiver, Delivery delivery, Instant now)
            throws IOException, WebhookSigningException, EmptyWebhookSecretException {
        URI url = receiver.url();
        List<InetAddress> addresses = List.of(InetAddress.getAllByName(url.getHost()));
        if (!addresses.stream().allMatch(address -> destinations.allows(url, address))) {
            throw new IOException("The host resolves to an address that is not public");
        }
        List<String> signatures = new ArrayList<>();
        for (String secret : receiver.secrets(now)) {
            signatures.add(new Webhook(vault.open(secret))
                    .sign(delivery.messageId(), now.getEpochSecond(), delivery.payload()));
        }
        RequestOptions request = new RequestOptions().setAbsoluteURI(url.toURL());
        // Each attempt takes the next address, in case one of them is out of reach.
        InetAddress address = addresses.get(delivery.attempts().size() % addresses.size());
        return request.setServer(SocketAddress.inetSocketAddress(new InetSocketAddress(address, request.getPort())))
                .setMethod(HttpMethod.POST)
                .setFollowRedirects(false)
                .setConnectTimeout(timeout.toMillis())
                .putHeader("Content-Type", "application/json")
                .putHeader("User-Agent", "Swipeline")
                .putHeader("webhook-id", delivery.messageId())
                .putHeader("webhook-timestamp", String.valueOf(now.getEpochSecond()))
                .putHeader("webhook-signature", String.join(" ", signatures))
                .putHeader("swipeline-subscription-id", receiver.id())
                .putHeader("swipeline-event-type", delivery.eventType())
                .putHeader("swipeline-delivery-id", delivery.id())
                .putHeader(
                        "swipeline-attempt", String.valueOf(delivery.attempts().size() + 1));
    }

    /** The text can quote what a receiver sent, so it is cut down to printable characters. */
    private String describe(Throwable failure) {
        if (failure instanceof TimeoutException) {
            return "No answer within " + timeout.toSeconds() + " s";
        }
        String text = requireNonNullElse(
                        failure.getMessage(), failure.getClass().getSimpleName())
                .replaceAll("\\P{Print}", " ");
        return text.substring(0, Math.min(text.length(), MAX_ERROR_LENGTH));
    }
}
