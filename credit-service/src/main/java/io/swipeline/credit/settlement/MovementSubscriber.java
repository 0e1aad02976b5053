package io.swipeline.credit.settlement;

import io.swipeline.credit.linemovements.LineMovements;
import io.swipeline.credit.purchases.Purchases;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.MovementReported;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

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
        purchases.work(workspace -> {
            Supplier<List<Received>> admitted = Inbox.askToAdmit(workspace.tx(), batch);
            workspace.lockFor(reportsIn(batch));
            Map<Boolean, List<MovementChanged>> ofPurchases = reportsIn(admitted.get()).stream()
                    .collect(Collectors.partitioningBy(report -> report.kind().isForPurchase()));
            ofPurchases.getOrDefault(true, List.of()).forEach(report -> workspace.record(report, Times.now()));
            ofPurchases
                    .getOrDefault(false, List.of())
                    .forEach(report -> others.record(workspace.tx(), workspace.accounts(), report));
        });
    }

    private static List<MovementChanged> reportsIn(List<Received> batch) {
        return Received.only(MovementReported.class, batch).stream()
                .map(MovementReported::change)
                .toList();
    }
}
