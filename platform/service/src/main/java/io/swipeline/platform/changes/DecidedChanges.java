package io.swipeline.platform.changes;

import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.ChangeDecided;
import io.swipeline.platform.events.internal.ChangeFinished;
import io.swipeline.platform.events.internal.ChangeRequested;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.store.Tx;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Runs this service's actions as they are confirmed. A request's id is recorded with its effect, so it runs once. */
@Singleton
class DecidedChanges implements Subscriber {

    private final Database database;
    private final Map<String, SensitiveAction> actions;

    DecidedChanges(Database database, Instance<SensitiveAction> beans) {
        this.database = database;
        this.actions = beans.stream().collect(Collectors.toMap(SensitiveAction::action, action -> action));
    }

    @Override
    public String name() {
        return "decided-changes";
    }

    @Override
    public Set<Topic> topics() {
        return actions.isEmpty() ? Set.of() : Set.of(Topic.CHANGE_DECISIONS);
    }

    @Override
    public void handle(List<Received> batch) {
        for (ChangeDecided decision : Received.only(ChangeDecided.class, batch)) {
            ChangeRequested request = decision.request();
            SensitiveAction action = actions.get(request.action());
            if (action != null && decision.confirmed()) {
                run(action, decision);
            } else if (action != null) {
                once(decision, tx -> action.abandon(tx, request.customerId(), request.details()));
            }
        }
    }

    private void run(SensitiveAction action, ChangeDecided decision) {
        ChangeRequested request = decision.request();
        try {
            once(decision, tx -> {
                action.run(tx, request.customerId(), request.details());
                tx.publish(new ChangeFinished(request.id(), null));
            });
        } catch (ProblemException e) {
            once(decision, tx -> {
                action.fail(tx, request.customerId(), request.details(), e.problem());
                tx.publish(new ChangeFinished(request.id(), e.problem()));
            });
        }
    }

    private void once(ChangeDecided decision, Consumer<Tx> effect) {
        database.run(tx -> {
            if (!Inbox.admit(tx, List.of(new Received(decision.request().id(), decision)))
                    .isEmpty()) {
                effect.accept(tx);
            }
        });
    }
}
