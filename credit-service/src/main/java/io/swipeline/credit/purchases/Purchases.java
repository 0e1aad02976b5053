package io.swipeline.credit.purchases;

import io.micrometer.core.instrument.MeterRegistry;
import io.swipeline.credit.creditlines.CreditSettings;
import io.swipeline.platform.events.DecisionMade;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.internal.AttemptAnswered;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Runs work on purchases: events go into the outbox with the change, and replies go out once it has committed. */
@Singleton
public class Purchases {
    private final Database database;
    private final Publisher publisher;
    private final MeterRegistry metrics;
    private final Terms terms;

    Purchases(
            Database database,
            Publisher publisher,
            MeterRegistry metrics,
            PurchaseSettings settings,
            CreditSettings credit) {
        this.database = database;
        this.publisher = publisher;
        this.metrics = metrics;
        this.terms = new Terms(
                credit.feeBps(),
                settings.holdLifetime(),
                settings.grace(),
                settings.longestRetryWait(),
                settings.refundFees());
    }

    public void work(Consumer<Workspace> work) {
        for (Message message : database.call(tx -> workIn(tx, work))) {
            if (message instanceof AttemptAnswered reply) {
                publisher.offer(Envelope.of(reply), reply.replyTo().partition());
            } else if (message instanceof DecisionMade decision) {
                String result = decision.reason() == null
                        ? "approved"
                        : decision.reason().name().toLowerCase(Locale.ROOT);
                metrics.counter("swipeline.decisions", "issuer", decision.issuer(), "result", result)
                        .increment();
            }
        }
    }

    /** Returns the messages that the work gave rise to. The replies among them are the caller's to send. */
    public List<Message> workIn(Tx tx, Consumer<Workspace> work) {
        Workspace workspace = new Workspace(tx, terms);
        work.accept(workspace);
        List<Message> messages = workspace.write();
        messages.stream()
                .filter(message -> !(message instanceof AttemptAnswered))
                .forEach(tx::publish);
        return messages;
    }
}
