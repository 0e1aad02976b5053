package io.swipeline.gateway.authorization;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.events.internal.AttemptAbandoned;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.tracing.Traces;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.jboss.logging.Logger;

/** Keeps telling Kafka of the attempts that we gave up, until it has them. */
@Singleton
class Abandonments {
    private static final Logger LOG = Logger.getLogger(Abandonments.class);
    private static final int MAX_WAITING = 100_000;
    private static final int AT_A_TIME = 1_000;

    private final BlockingQueue<Envelope> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
    private final Worker worker = new Worker("abandonments", this::send);
    private final Publisher publisher;

    private final Traces traces;

    Abandonments(Publisher publisher, Traces traces) {
        this.traces = traces;
        this.publisher = publisher;
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.close();
        waiting.forEach(envelope -> publisher.offer(envelope, null));
    }

    void report(AttemptAbandoned abandoned) {
        if (!waiting.offer(Envelope.of(abandoned, traces))) {
            LOG.errorf(
                    "Cannot report attempt %s as given up; the issuer's notice will settle it",
                    abandoned.attempt().id());
        }
        worker.wake();
    }

    private Duration send() {
        List<Envelope> some = waiting.stream().limit(AT_A_TIME).toList();
        some.stream().map(publisher::publish).toList().forEach(CompletableFuture::join);
        some.forEach(sent -> waiting.remove());
        return waiting.isEmpty() ? Duration.ofMinutes(1) : Duration.ZERO;
    }
}
