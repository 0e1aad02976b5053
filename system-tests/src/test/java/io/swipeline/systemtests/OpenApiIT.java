package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.client.Http;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Walks every operation of the served document. What it saw is left in
 * target/api-examples.json, from where the document's examples are taken.
 */
class OpenApiIT {

    private final Http stranger = new Http(World.PARTS.baseUrl());

    @Test
    void everyOperationRefusesWhomItShouldAndAnswersAsTheDocumentSays() throws IOException {
        Walk walk = new Walk(App.fresh());
        try (Listener receiver = new Listener()) {
            String subscription = walk.make(
                    "createSubscription", World.json("{'url':'%s','events':['customers']}", receiver.url("/events")));
            new CardholderWalk(walk, walk.owner).take();
            receiver.call(1);
            webhooks(walk, subscription);
        }
        purchases(walk);
        new FundingWalk(walk, Borrower.prefunded()).take();
        Cardholder saver = World.PARTS.savers().create("basic", "EUR", "Sandbox Holder");
        new AccountsWalk(walk, new Saver(saver, "/v1/accounts/" + saver.accountId())).take();
        new BusinessWalk(walk).take();
        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(new File("target/api-examples.json"), walk.seen());
        assertThat(walk.seen().fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(walk.operations());
    }

    private static void webhooks(Walk walk, String subscription) {
        walk.call("listEventTypes", null);
        walk.call("listSubscriptions", null);
        walk.call("getSubscription", null, subscription);
        walk.call("updateSubscription", World.json("{'status':'paused'}"), subscription);
        walk.call("rotateSecret", null, subscription);
        String delivery = walk.call("listDeliveries", null, subscription, "?limit=1")
                .at("/data/0/id")
                .asText();
        walk.call("getDelivery", null, subscription, delivery);
        walk.call("redeliver", null, subscription, delivery);
        walk.call("deleteSubscription", null, subscription);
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
        walk.call("reconcile", null);
        new ControlsWalk(walk, shopper).take();
        walk.call("getChain", null);
        walk.call("listKeys", null);
        walk.call("listChainTransactions", null, "?limit=1");
    }

    @Test
    void thePageAndAllThatItLoadsAreServedWithoutAKey() {
        List<String> parts = Pattern.compile("(?:src|href)=\"(/[^\"]+)\"")
                .matcher(stranger.get("/docs/").text())
                .results()
                .map(link -> link.group(1))
                .toList();
        assertThat(parts).hasSize(3).allMatch(part -> stranger.get(part).status() == 200);
        assertThat(stranger.get("/docs").headers().firstValue("Location")).contains("/docs/");
    }
}
