package io.swipeline.gateway.notices;

import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.trace.Span;
import io.swipeline.gateway.adapter.Answer;
import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.tracing.Traces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

@Singleton
public class NoticeForwarder {
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int MAX_WAITING = 2_000;
    /** Each kind is a metric label, and issuers keep adding kinds. */
    private static final int MAX_COUNTED_KINDS = 100;

    private static final Answer NOT_STORED =
            Answer.of(Problem.of(503, "unavailable", "The notice could not be stored; send it again"));

    private final Publisher publisher;
    private final MeterRegistry metrics;
    private final Traces traces;
    private final Semaphore places = new Semaphore(MAX_WAITING);
    private final Set<String> countedKinds = ConcurrentHashMap.newKeySet();

    record Receipt(int accepted, int ignored) {}

    NoticeForwarder(Publisher publisher, MeterRegistry metrics, Traces traces) {
        this.traces = traces;
        this.publisher = publisher;
        this.metrics = metrics;
    }

    /** Answers 200 only once Kafka has every notice. Anything else makes the issuer send them again. */
    public CompletableFuture<Answer> forward(String issuer, Delivery.News news) {
        news.ignored().forEach(kind -> countIgnored(issuer, kind));
        if (!places.tryAcquire()) {
            return CompletableFuture.completedFuture(NOT_STORED);
        }
        CompletableFuture<?>[] sent = news.notices().stream().map(this::publish).toArray(CompletableFuture<?>[]::new);
        return CompletableFuture.allOf(sent)
                .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .handle((stored, failure) -> {
                    places.release();
                    if (failure != null) {
                        return NOT_STORED;
                    }
                    return news.unreadable().isEmpty()
                            ? Answer.of(
                                    200, new Receipt(sent.length, news.ignored().size()))
                            : Answer.of(news.unreadable().get(0));
                });
    }

    public void countIgnored(String issuer, String kind) {
        if (countedKinds.size() < MAX_COUNTED_KINDS) {
            countedKinds.add(kind);
        }
        String label = countedKinds.contains(kind) ? kind : "other";
        metrics.counter("swipeline.gateway.ignored.events", "issuer", issuer, "kind", label)
                .increment();
    }

    private CompletableFuture<Void> publish(Message notice) {
        Span span = traces.begin("notice", notice.subject());
        return publisher.publish(Envelope.of(notice, traces)).whenComplete((sent, failure) -> span.end());
    }
}
