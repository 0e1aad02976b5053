package io.swipeline.credit.settlement;

import io.swipeline.credit.fraud.FraudCases;
import io.swipeline.credit.purchases.Purchases;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.IssuerNotice;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Inbox;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

@Singleton
class NoticeSubscriber implements Subscriber {
    private final Purchases purchases;
    private final FraudCases fraud;

    NoticeSubscriber(Purchases purchases, FraudCases fraud) {
        this.fraud = fraud;
        this.purchases = purchases;
    }

    @Override
    public String name() {
        return "notices";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.NOTICES);
    }

    @Override
    public void handle(List<Received> batch) {
        purchases.work(workspace ->
                Notices.apply(workspace, fraud, Received.only(IssuerNotice.class, Inbox.admit(workspace.tx(), batch))));
    }
}
