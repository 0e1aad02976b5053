package io.swipeline.sandbox.stripe;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.state.Shelf;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** It keeps its payments and saved cards in a folder, and signs its webhooks as Stripe does. */
public final class StripeStandIn {
    private final URI url = Ports.url(Ports.free());
    private final String apiKey = "sk_test_" + Randoms.hex(12);
    private final Vertx vertx;
    private final Issuer webhooks;
    private final Shelf<Intent> intents;
    private final Shelf<SavedCard> cards;

    private record SavedCard(String id, @Nullable String customer) {

        ObjectNode json() {
            ObjectNode json = object("payment_method", id).put("type", "card");
            json.putObject("card")
                    .put("brand", "visa")
                    .put("last4", "4242")
                    .put("exp_month", 12)
                    .put("exp_year", 2040);
            return json;
        }
    }

    public StripeStandIn(Vertx vertx, Path folder, Issuer webhooks) throws IOException {
        this.vertx = vertx;
        this.webhooks = webhooks;
        this.intents = new Shelf<>(folder.resolve("intents"), Intent.class, Problem.notFound("payment")::exception);
        this.cards =
                new Shelf<>(folder.resolve("cards"), SavedCard.class, Problem.notFound("payment method")::exception);
        Router router = Router.router(vertx);
        router.route()
                .handler(BodyHandler.create(false).setBodyLimit(Problem.MAX_BODY_BYTES))
                .handler(this::admit)
                .failureHandler(context -> {
                    Problem problem = context.failure() instanceof ProblemException known
                            ? known.problem()
                            : Problem.of(500, "api_error", "");
                    Routes.send(
                            context,
                            problem.status(),
                            "application/json",
                            Json.MAPPER
                                    .createObjectNode()
                                    .set(
                                            "error",
                                            Json.MAPPER
                                                    .createObjectNode()
                                                    .put("type", "invalid_request_error")
                                                    .put("message", problem.detail())));
                });
        Routes.serve(router.post("/v1/customers"), 200, context -> object("customer", idFor("cus", context)));
        Routes.serve(
                router.post("/v1/payment_intents"),
                200,
                context -> create(idFor("pi", context), context.request()).json());
        Routes.serve(
                router.get("/v1/payment_intents/:id"),
                200,
                context -> intents.get(context.pathParam("id")).json());
        Routes.serve(
                router.post("/v1/payment_intents/:id/capture"),
                200,
                context -> move(context.pathParam("id"), "requires_capture", "succeeded")
                        .json());
        Routes.serve(
                router.post("/v1/payment_intents/:id/cancel"),
                200,
                context ->
                        move(context.pathParam("id"), "requires_.*", "canceled").json());
        Routes.serve(
                router.get("/v1/payment_methods"),
                200,
                context -> page(
                        context,
                        cards.after("")
                                .filter(card -> context.request()
                                        .getParam("customer", "")
                                        .equals(card.customer()))
                                .map(SavedCard::json)));
        Routes.serve(
                router.post("/v1/payment_methods/:id/detach"),
                200,
                context -> cards.put(
                                cards.get(context.pathParam("id")).id(), new SavedCard(context.pathParam("id"), null))
                        .json());
        Routes.serve(
                router.get("/v1/payouts/:id"),
                200,
                context -> object("payout", context.pathParam("id"))
                        .put("status", "paid")
                        .put("reconciliation_status", "completed"));
        Routes.serve(
                router.get("/v1/balance_transactions"),
                200,
                context -> page(
                        context,
                        intents.after("")
                                .filter(one ->
                                        context.request().getParam("payout", "").equals(one.payout()))
                                .map(Intent::balanceTransaction)));
        Routes.listen(vertx, router, url.getPort());
    }

    /** What ledger-service needs to reach it. */
    public Map<String, String> settings() {
        return Map.of("SWIPELINE_TOP_UPS_STRIPE_URL", url.toString(), "SWIPELINE_TOP_UPS_STRIPE_API_KEY", apiKey);
    }

    /** What Stripe's SDK does in the app. Returns the intent. */
    public synchronized JsonNode pay(String clientSecret, boolean fails) {
        Intent intent = intents.find(clientSecret.replaceFirst("_secret_.*", ""))
                .filter(found -> found.secret().equals(clientSecret))
                .orElseThrow(Problem.invalidField("clientSecret", "is no payment's")::exception);
        check(intent, "requires_payment_method");
        if (intent.saves() && !fails) {
            String id = "pm_" + Randoms.hex(12);
            cards.put(id, new SavedCard(id, intent.customer()));
        }
        return tell(
                fails ? "payment_intent.payment_failed" : "payment_intent.amount_capturable_updated",
                intents.put(intent.id(), intent.tried(fails)).json());
    }

    /** Pays out all that has been captured. Returns the payout. */
    public synchronized JsonNode payOut() {
        String id = "po_" + Randoms.hex(12);
        intents.after("")
                .filter(one -> one.status().equals("succeeded") && one.payout() == null)
                .toList()
                .forEach(one -> intents.put(one.id(), one.in(one.status(), id)));
        return tell("payout.paid", object("payout", id));
    }

    public String statusOf(String intentId) {
        return intents.get(intentId).status();
    }

    static ObjectNode object(String kind, String id) {
        return Json.MAPPER.createObjectNode().put("id", id).put("object", kind);
    }

    private void admit(RoutingContext context) {
        if (!("Bearer " + apiKey).equals(context.request().getHeader("Authorization"))) {
            throw Problem.of(401, "unauthenticated", "Invalid API key").exception();
        }
        context.next();
    }

    private synchronized Intent create(String id, HttpServerRequest form) {
        return intents.find(id)
                .orElseGet(() -> intents.put(
                        id,
                        new Intent(
                                id,
                                id + "_secret_" + Randoms.hex(12),
                                form.getParam("customer", ""),
                                Long.parseLong(form.getParam("amount", "")),
                                form.getParam("currency", ""),
                                !form.getParam("setup_future_usage", "").isEmpty(),
                                "requires_payment_method",
                                0,
                                false,
                                null)));
    }

    private synchronized Intent move(String id, String from, String to) {
        Intent intent = intents.get(id);
        check(intent, from);
        Intent moved = intents.put(id, intent.in(to, null));
        tell("payment_intent." + to, moved.json());
        return moved;
    }

    private static void check(Intent intent, String status) {
        if (!intent.status().matches(status)) {
            throw Problem.of(
                            400,
                            "payment_intent_unexpected_state",
                            "This PaymentIntent has a status of " + intent.status())
                    .exception();
        }
    }

    private JsonNode tell(String type, ObjectNode subject) {
        ObjectNode event = object("event", "evt_" + Randoms.hex(12)).put("type", type);
        event.putObject("data").set("object", subject);
        webhooks.sendUntilTaken(vertx, new Hook("/webhooks/stripe/payments", event));
        return subject;
    }

    /** The same idempotency key names the same object. */
    private static String idFor(String prefix, RoutingContext context) {
        return prefix + "_"
                + Digests.sha256Hex(requireNonNullElse(context.request().getHeader("Idempotency-Key"), Randoms.hex(12)))
                        .substring(0, 24);
    }

    private static ObjectNode page(RoutingContext context, Stream<ObjectNode> sorted) {
        int limit = Integer.parseInt(context.request().getParam("limit", "10"));
        List<ObjectNode> rest = sorted.filter(one ->
                        one.get("id").asText().compareTo(context.request().getParam("starting_after", "")) > 0)
                .limit(limit + 1L)
                .toList();
        ObjectNode list = Json.MAPPER
                .createObjectNode()
                .put("object", "list")
                .put("url", context.request().path())
                .put("has_more", rest.size() > limit);
        list.putArray("data").addAll(rest.subList(0, Math.min(limit, rest.size())));
        return list;
    }
}
