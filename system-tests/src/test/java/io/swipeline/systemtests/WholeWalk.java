package io.swipeline.systemtests;

import io.swipeline.sandbox.cardholders.Cardholder;
import java.io.IOException;

/** Calls every operation once. */
final class WholeWalk {
    private WholeWalk() {}

    static Walk take() throws IOException {
        Walk walk = new Walk(App.fresh());
        try (Listener receiver = new Listener()) {
            String subscription = walk.make(
                    "createWebhookSubscription",
                    World.json("{'url':'%s','events':['customers']}", receiver.url("/events")));
            new CardholderWalk(walk, walk.owner).take();
            receiver.call(1);
            webhooks(walk, subscription);
        }
        purchases(walk);
        new FundingWalk(walk, Borrower.prefunded()).take();
        Cardholder saver = World.PARTS.savers().create("basic", "EUR", "Sandbox Holder");
        new AccountsWalk(walk, new Saver(saver, "/v1/accounts/" + saver.accountId())).take();
        new BusinessWalk(walk).take();
        return walk;
    }

    private static void webhooks(Walk walk, String subscription) {
        walk.call("listEventTypes", null);
        walk.call("listWebhookSubscriptions", null);
        walk.call("getWebhookSubscription", null, subscription);
        walk.call("updateWebhookSubscription", World.json("{'status':'paused'}"), subscription);
        walk.call("rotateWebhookSecret", null, subscription);
        String delivery = walk.call("listWebhookDeliveries", null, subscription, "?limit=1")
                .at("/data/0/id")
                .asText();
        walk.call("getWebhookDelivery", null, subscription, delivery);
        walk.call("createRedelivery", null, subscription, delivery);
        walk.call("deleteWebhookSubscription", null, subscription);
    }

    private static void purchases(Walk walk) {
        Shopper shopper = Shopper.at("basic");
        walk.owner = App.of(shopper);
        shopper.issuer().deliver(shopper.issuer().capture(shopper.buy(900), 900, true));
        World.assertBooksBalance();
        String account = "?accountId=" + shopper.holder().accountId();
        walk.call(
                "getTransaction",
                null,
                walk.call("listTransactions", null, "?customerId=" + walk.owner.id())
                        .at("/data/0/id")
                        .asText());
        walk.call("getCreditLine", null, shopper.holder().accountId());
        walk.call("listEntries", null, account);
        walk.call("listBalances", null, account);
        walk.call("getReconciliation", null);
        new ControlsWalk(walk, shopper).take();
        walk.call("getChain", null);
        walk.call("listChainKeys", null);
        walk.call("listChainTransactions", null, "?limit=1");
    }
}
