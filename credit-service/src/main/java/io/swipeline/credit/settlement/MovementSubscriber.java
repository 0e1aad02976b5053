package io.swipeline.credit.settlement;

import io.swipeline.credit.linemovements.LineMovements;
import io.swipeline.credit.purchases.Purchases;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Takes in what the chain did with our movements. */
@Singleton
class MovementSubscriber implements Subscriber {
    private final Purchases purchases;
    private final LineMovements others;

    MovementSubscriber(Purchases purchases, LineMovements others) {
        this.others = others;
        this.purchases = purchases;
    }

    @Override
    public String name() {
        return "movements";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.MOVEMENT_RESULTS);
    }

    @Override
    public void handle(List<Received> batch) {
        purchases.work(workspace -> workspace
                .takeReports(batch)
                .forEach(report -> others.record(workspace.tx(), workspace.accounts(), report)));
    }
}
