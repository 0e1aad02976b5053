package io.swipeline.sandbox.bench;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.Waiting;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/**
 * Sends signed swipes at random moments, whether or not the earlier ones have been answered. Latency counts from when
 * each was due, so a generator that falls behind makes the figures worse, never better.
 */
final class Generator {

    private static final Duration ISSUER_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration GIVE_UP = Duration.ofSeconds(20);
    private static final int MAX_CONNECTIONS = 4_000;

    private final Issuer issuer;
    private final HttpClient client;
    private final Context loop;
    private final Random random = new Random(1);

    Generator(Vertx vertx, Issuer issuer) {
        this.issuer = issuer;
        this.loop = vertx.getOrCreateContext();
        this.client =
                vertx.createHttpClient(new HttpClientOptions(), new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS));
    }

    /** {@code onApproval} hears each card and its cents. */
    Sample run(URI target, List<Card> cards, int rate, Duration length, ObjLongConsumer<Card> onApproval) {
        long[] offsets = LongStream.iterate(
                        gap(rate), offset -> offset < length.toNanos(), offset -> offset + gap(rate))
                .toArray();
        return send(target, cards, offsets, rate, length, onApproval);
    }

    Sample once(URI target, Card card, ObjLongConsumer<Card> onApproval) {
        return send(target, List.of(card), new long[] {0}, 0, Duration.ZERO, onApproval);
    }

    private Sample send(
            URI target, List<Card> cards, long[] offsets, int rate, Duration length, ObjLongConsumer<Card> onApproval) {
        Histogram micros = new ConcurrentHistogram(TimeUnit.MINUTES.toMicros(10), 3);
        AtomicLong misses = new AtomicLong();
        Instant startedAt = Instant.now();
        long start = System.nanoTime();
        for (long offset : offsets) {
            long due = start + offset;
            Card card = cards.get(random.nextInt(cards.size()));
            long cents = random.nextLong(100, 5_000);
            while (due > System.nanoTime()) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            swipe(target, card, cents, approved -> {
                long took = System.nanoTime() - due;
                if (approved) {
                    onApproval.accept(card, cents);
                }
                if (!approved || took > ISSUER_TIMEOUT.toNanos()) {
                    misses.incrementAndGet();
                }
                micros.recordValue(TimeUnit.NANOSECONDS.toMicros(took));
            });
        }
        Waiting.until("the last answers", GIVE_UP.multipliedBy(3), () -> micros.getTotalCount() == offsets.length);
        return new Sample(rate, length, startedAt, micros, misses.get());
    }

    /** Poisson arrivals. */
    private long gap(int rate) {
        return (long) (random.nextExponential() * TimeUnit.SECONDS.toNanos(1) / rate);
    }

    private void swipe(URI target, Card card, long cents, Consumer<Boolean> onAnswer) {
        Hook hook = issuer.request(Sale.open("basic", card.issuerCardId(), "Bench Store"), cents);
        String body = Json.write(hook.body());
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.POST)
                .setHost(target.getHost())
                .setPort(target.getPort())
                .setURI(hook.path())
                .setTimeout(GIVE_UP.toMillis());
        issuer.sign(body).forEach(options::putHeader);
        loop.runOnContext(nothing -> client.request(options)
                .compose(request -> request.send(body).compose(HttpClientResponse::body))
                .onComplete(answer -> onAnswer.accept(
                        answer.succeeded() && answer.result().toString().startsWith("{\"approved\":true"))));
    }
}
