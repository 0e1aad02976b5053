package io.swipeline.sandbox.rain;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.state.Shelf;
import io.vertx.core.Vertx;

/** Tells the gateway of a change. */
record RainWebhooks(Vertx vertx, Issuer issuer) {

    private record Notice(String id, String resource, String action, Record body) {}

    void updated(String resource, Record body) {
        issuer.sendUntilTaken(
                vertx,
                new Hook(
                        "/webhooks/rain",
                        Json.MAPPER.valueToTree(new Notice(Shelf.newId(), resource, "updated", body))));
    }
}
