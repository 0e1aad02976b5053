package io.swipeline.gateway.authorization;

import io.micrometer.core.instrument.MeterRegistry;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.internal.Attempt;
import io.swipeline.platform.events.internal.AttemptAbandoned;
import io.swipeline.platform.events.internal.AuthorizationAsked;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.values.Id;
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
    private final Semaphore places;

    Authorizer(
            GatewaySettings settings,
            Replies replies,
            Publisher publisher,
            Abandonments abandonments,
            MeterRegistry metrics) {
        this.settings = settings;
        this.replies = replies;
        this.publisher = publisher;
        this.abandonments = abandonments;
        this.metrics = metrics;
        this.places = new Semaphore(settings.capacity());
    }

    /** Always completes normally, and by the deadline. */
    public CompletableFuture<Verdict> ask(AuthorizationRequest request, Instant receivedAt) {
        Instant deadline = receivedAt.plus(settings.deadline());
        Optional<Attempt.ReplyAddress> replyTo = replies.address();
        if (replyTo.isEmpty() || !places.tryAcquire()) {
            // Nothing was sent, so there is nothing to take back.
            metrics.counter("swipeline.gateway.shed").increment();
            return CompletableFuture.completedFuture(GAVE_UP);
        }
        Attempt attempt = new Attempt(Id.next("att"), replyTo.get(), receivedAt, deadline);
        CompletableFuture<Verdict> reply = replies.expect(attempt.id());
        publisher.offer(Envelope.of(new AuthorizationAsked(attempt, request)), null);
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
