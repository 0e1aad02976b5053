package io.swipeline.sandbox.rain;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.state.Shelf;
import io.vertx.core.Vertx;

/** Tells the gateway of a change, in the background, and again for a minute until it answers 200. */
record RainWebhooks(Vertx vertx, Issuer issuer) {

    private static final int TRIES = 30;
    private static final long RETRY_MS = 2_000;

    private record Notice(String id, String resource, String action, Record body) {}

    void updated(String resource, Record body) {
        send(
                new Hook(
                        "/webhooks/rain",
                        Json.MAPPER.valueToTree(new Notice(Shelf.newId(), resource, "updated", body))),
                TRIES);
    }

    private void send(Hook hook, int triesLeft) {
        vertx.executeBlocking(() -> issuer.send(hook).expect(200), false).onFailure(refused -> {
            if (triesLeft > 1) {
                vertx.setTimer(RETRY_MS, timer -> send(hook, triesLeft - 1));
            }
        });
    }
}
