package io.swipeline.lifecycle.changes;

import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.ChangeFinished;
import io.swipeline.platform.events.internal.ChangeRequested;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

@Singleton
class ChangeSubscriber implements Subscriber {

    private final Database database;

    ChangeSubscriber(Database database) {
        this.database = database;
    }

    @Override
    public String name() {
        return "change-requests";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.CHANGE_REQUESTS);
    }

    /** Needs no inbox: a request is added once, and finished only from being confirmed. */
    @Override
    public void handle(List<Received> batch) {
        database.run(tx -> {
            Received.only(ChangeRequested.class, batch).forEach(asked -> ChangeRequests.add(tx, asked));
            Received.only(ChangeFinished.class, batch).forEach(finished -> ChangeRequests.finish(tx, finished));
        });
    }
}
