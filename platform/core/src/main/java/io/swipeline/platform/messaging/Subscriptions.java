package io.swipeline.platform.messaging;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.platform.tracing.Traces;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/** Runs the service's subscribers. The service is ready once each has joined its group. */
@Readiness
@Singleton
class Subscriptions implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(Subscriptions.class);

    private final List<Subscription> all = new CopyOnWriteArrayList<>();

    /** Before joining, so that the other replicas keep their partitions until this one is quick. */
    void rehearse(@Observes @Priority(0) StartupEvent event, Instance<Rehearsal> rehearsals, StartSettings settings) {
        for (Rehearsal rehearsal : rehearsals) {
            try {
                for (int round = 0; round < settings.rehearsals(); round++) {
                    rehearsal.rehearse();
                }
            } catch (RuntimeException e) {
                LOG.warnf("A rehearsal did not finish, so the first swipe may be slow: %s", e);
            }
        }
    }

    void start(
            @Observes StartupEvent event,
            Instance<Subscriber> beans,
            KafkaClients clients,
            DeadLetters dead,
            Traces traces,
            MeterRegistry metrics) {
        for (Subscriber subscriber :
                beans.stream().filter(bean -> !bean.topics().isEmpty()).toList()) {
            Subscription subscription =
                    new Subscription(subscriber, clients.member(subscriber.name(), subscriber.topics()), dead, traces);
            Gauge.builder("swipeline.consumer.lag", subscription::lag)
                    .tag("consumer", subscriber.name())
                    .register(metrics);
            all.add(subscription);
            subscription.start();
        }
    }

    void stop(@Observes ShutdownEvent event) {
        // Each may wait for its last fetch, so each gets a thread.
        all.stream()
                .map(one -> CompletableFuture.runAsync(one::close, task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("subscriptions")
                .status(all.stream().allMatch(Subscription::hasJoined))
                .build();
    }
}
