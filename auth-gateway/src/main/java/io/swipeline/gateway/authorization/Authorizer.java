package io.swipeline.gateway.authorization;

import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.trace.Span;
import io.swipeline.gateway.adapter.IssuerAdapter;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.internal.Attempt;
import io.swipeline.platform.events.internal.AttemptAbandoned;
import io.swipeline.platform.events.internal.AuthorizationAsked;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.tracing.Latencies;
import io.swipeline.platform.tracing.Traces;
import io.swipeline.platform.values.Id;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

@Singleton
public class Authorizer {
    private static final Verdict GAVE_UP = Verdict.declined(DeclineReason.INTERNAL_ERROR);

    private final GatewaySettings settings;
    private final Replies replies;
    private final Publisher publisher;
    private final Abandonments abandonments;
    private final MeterRegistry metrics;
    private final Traces traces;
    private final Latencies latencies;
    private final Semaphore places;

    Authorizer(
            GatewaySettings settings,
            Replies replies,
            Publisher publisher,
            Abandonments abandonments,
            MeterRegistry metrics,
            Traces traces,
            Latencies latencies,
            Instance<IssuerAdapter> adapters) {
        this.traces = traces;
        this.latencies = latencies;
        this.settings = settings;
        this.replies = replies;
        this.publisher = publisher;
        this.abandonments = abandonments;
        this.metrics = metrics;
        this.places = new Semaphore(settings.capacity());
        // A counter that first appears at one shows no rise.
        metrics.counter("swipeline.gateway.shed");
        adapters.forEach(adapter -> metrics.counter("swipeline.gateway.deadline.misses", "issuer", adapter.issuer()));
    }

    /** Always completes normally, and by the deadline. */
    public CompletableFuture<Verdict> ask(AuthorizationRequest request, Instant receivedAt) {
        String attemptId = Id.next("att");
        String issuer = request.card().issuer();
        Span span = traces.begin("authorize", attemptId).setAttribute("swipeline.issuer", issuer);
        return send(attemptId, request, receivedAt).thenApply(verdict -> {
            String result = verdict.reason() == null ? "approved" : Json.name(verdict.reason());
            span.setAttribute("swipeline.result", result).end();
            metrics.counter("swipeline.gateway.answers", "issuer", issuer, "result", result)
                    .increment();
            latencies
                    .timer("swipeline.stage", "issuer", issuer, "stage", "answered")
                    .record(Duration.between(receivedAt, Instant.now()));
            return verdict;
        });
    }

    private CompletableFuture<Verdict> send(String attemptId, AuthorizationRequest request, Instant receivedAt) {
        Instant deadline = receivedAt.plus(settings.deadline());
        Optional<Attempt.ReplyAddress> replyTo = replies.address();
        if (replyTo.isEmpty() || !places.tryAcquire()) {
            // Nothing was sent, so there is nothing to take back.
            metrics.counter("swipeline.gateway.shed").increment();
            return CompletableFuture.completedFuture(GAVE_UP);
        }
        Attempt attempt = new Attempt(attemptId, replyTo.get(), receivedAt, deadline);
        CompletableFuture<Verdict> reply = replies.expect(attempt.id());
        publisher.offer(Envelope.of(new AuthorizationAsked(attempt, request), traces), null);
        return reply.orTimeout(Duration.between(Instant.now(), deadline).toNanos(), TimeUnit.NANOSECONDS)
                .handle((verdict, timeout) -> {
                    replies.forget(attempt.id());
                    places.release();
                    // After a freeze, the reply and the timer are both overdue, and either may come first.
                    return timeout == null && Instant.now().isBefore(deadline) ? verdict : giveUp(attempt, request);
                });
    }

    private Verdict giveUp(Attempt attempt, AuthorizationRequest request) {
        metrics.counter(
                        "swipeline.gateway.deadline.misses",
                        "issuer",
                        request.card().issuer())
                .increment();
        abandonments.report(new AttemptAbandoned(attempt, request));
        return GAVE_UP;
    }
}
