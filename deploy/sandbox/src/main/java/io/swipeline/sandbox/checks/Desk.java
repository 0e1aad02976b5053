package io.swipeline.sandbox.checks;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** What the two providers have in common: a server that wants its key, and signed callbacks. */
final class Desk {
    private final URI url = Ports.url(Ports.free());
    private final String apiKey = Randoms.hex(16);
    private final String secret = Randoms.hex(16);
    private final String name;
    private final URI gateway;

    private record Callback(String id) {}

    Desk(String name, URI gateway) {
        this.name = name;
        this.gateway = gateway;
    }

    void open(Vertx vertx, Consumer<Router> routes) {
        Router router = Router.router(vertx);
        router.route()
                .handler(BodyHandler.create(false).setBodyLimit(Problem.MAX_BODY_BYTES))
                .handler(context -> {
                    if (!("Bearer " + apiKey).equals(context.request().getHeader("Authorization"))) {
                        throw Problem.of(401, "unauthenticated", "The key is wrong")
                                .exception();
                    }
                    context.next();
                })
                .failureHandler(Routes::fail);
        routes.accept(router);
        Routes.listen(vertx, router, url.getPort());
    }

    /** What card-lifecycle-service needs to reach it, and the gateway to trust it. */
    Map<String, String> settings(boolean forGateway) {
        String upper = name.toUpperCase(Locale.ROOT);
        return forGateway
                ? Map.of("SWIPELINE_CALLBACKS_" + upper + "_SECRETS", secret)
                : Map.of(
                        "SWIPELINE_CHECKS_" + upper + "_URL",
                        url.toString(),
                        "SWIPELINE_CHECKS_" + upper + "_API_KEY",
                        apiKey);
    }

    void callBack(String id) {
        Callback body = new Callback(id);
        new Http(gateway)
                .with("X-Signature", Issuer.hexHmac(secret, Json.write(body)))
                .post("/webhooks/" + name, body)
                .expect(200);
    }
}
