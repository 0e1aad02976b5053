package io.swipeline.sandbox.rain;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.state.Shelf;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Rain's issuing routes, behind its key and its idempotency rules. It keeps its users and cards in a folder. */
public final class RainStandIn {

    private static final Duration ANSWER_HELD = Duration.ofSeconds(30);

    private final URI url = Ports.url(Ports.free());
    private final RainUsers users;
    private final RainCards cards;
    private final RainSecrets secrets;
    private final RainContracts contracts;
    private final Repeats repeats = new Repeats();
    private final Map<String, Mishap> mishaps = new ConcurrentHashMap<>();

    /** What can go wrong with a request for a card. */
    public enum Mishap {
        /** The card is made, and the answer is held back for half a minute. */
        SILENCE,
        /** The card is made, and the answer is a 500. Rain does not remember the key of such an answer. */
        ERROR_AFTERWARDS,
        /** Nothing is made. */
        OUTAGE,
        REFUSAL
    }

    /** Rain signs its webhooks with its API key. */
    public RainStandIn(Vertx vertx, Path folder, Credentials.Issuer keys, URI gateway, Anvil anvil, Hub hub)
            throws IOException {
        String apiKey = keys.secret();
        RainWebhooks notices = new RainWebhooks(vertx, new Issuer("rain", keys, gateway));
        users = new RainUsers(new Shelf<>(folder.resolve("users"), RainUsers.User.class, RainError::notFound), notices);
        cards = new RainCards(
                new Shelf<>(folder.resolve("cards"), RainCards.Stored.class, RainError::notFound), users, notices);
        secrets = new RainSecrets(folder.resolve("key.json"), cards);

        contracts = new RainContracts(folder, users, anvil, hub, Digests.sha256Hex(apiKey));
        Router router = Router.router(vertx);
        router.route()
                .handler(BodyHandler.create(false).setBodyLimit(Problem.MAX_BODY_BYTES))
                .handler(context -> {
                    if (!apiKey.equals(context.request().getHeader("Api-Key"))) {
                        throw new RainError(401, "Invalid api key");
                    }
                    context.next();
                })
                .failureHandler(context -> send(context, RainError.answerTo(context.failure())));
        route(router);
        Routes.listen(vertx, router, url.getPort());
    }

    private void route(Router router) {
        String user = "/v1/issuing/users/:id";
        String card = "/v1/issuing/cards/:id";
        serve(router.post("/v1/issuing/applications/user"), call -> users.apply(call.body()));
        serve(router.patch("/v1/issuing/applications/user/:id"), call -> users.reapply(call.id(), call.body()));
        serve(router.get(user), call -> users.get(call.id()));
        serve(router.patch(user), call -> users.move(call.id(), call.body()));
        serve(router.get(user + "/contracts"), call -> contracts.of(call.id()));
        serve(router.get(user + "/signatures/withdrawals"), contracts::sign);
        serve(router.post(user + "/cards"), this::issue);
        serve(
                router.get("/v1/issuing/cards"),
                call -> cards.page(call.param("userId"), call.param("cursor"), call.limit()));
        serve(router.get(card), call -> cards.get(call.id()).card());
        serve(router.patch(card), call -> cards.change(call.id(), call.text("status"), null));
        serve(router.get(card + "/secrets"), call -> secrets.numbers(call.id(), call.header("SessionId")));
        serve(router.get(card + "/pin"), call -> secrets.pin(call.id(), call.header("SessionId")));
        serve(router.put(card + "/pin"), call -> secrets.setPin(call.id(), call.header("SessionId"), call.body()));
    }

    public URI url() {
        return url.resolve("/v1");
    }

    public RainUsers users() {
        return users;
    }

    public RainCards cards() {
        return cards;
    }

    public RainSecrets secrets() {
        return secrets;
    }

    public void spoilNextCardOf(String userId, Mishap mishap) {
        mishaps.put(userId, mishap);
    }

    private RainCards.Card issue(Call call) {
        Mishap mishap = mishaps.remove(call.id());
        if (mishap == Mishap.OUTAGE) {
            throw new RainError(503, "Service unavailable");
        } else if (mishap == Mishap.REFUSAL) {
            throw new RainError(400, "This product has no more cards");
        }
        RainCards.Card card = cards.issue(call.id(), call.body());
        if (mishap == Mishap.ERROR_AFTERWARDS) {
            throw new RainError(500, "Internal server error");
        } else if (mishap == Mishap.SILENCE) {
            Waiting.sleep(ANSWER_HELD);
        }
        return card;
    }

    private void serve(Route route, Function<Call, Object> work) {
        route.blockingHandler(
                context -> {
                    Call call = new Call(context);
                    send(context, repeats.once(call.header("Idempotency-Key"), () -> work.apply(call)));
                },
                false);
    }

    private static void send(RoutingContext context, Repeats.Answer answer) {
        Routes.send(context, answer.status(), "application/json", answer.body());
    }
}
