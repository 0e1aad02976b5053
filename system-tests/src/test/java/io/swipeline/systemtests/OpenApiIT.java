package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.client.Http;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Calls every operation of the served document, and holds each answer to its schema. What it saw is left in
 * target/api-examples.json, from where the document's examples are taken.
 */
class OpenApiIT {

    private final Http stranger = new Http(World.PARTS.baseUrl());
    private final JsonNode document = stranger.get("/openapi.json").expect(200);
    private final ObjectNode seen = Json.MAPPER.createObjectNode();

    /** The values fill the path's parameters in turn. One that is left over is the query. */
    private JsonNode call(String operationId, JsonNode body, Object... values) {
        for (var path : document.get("paths").properties()) {
            for (var operation : path.getValue().properties()) {
                if (operation.getValue().get("operationId").asText().equals(operationId)) {
                    String url = (path.getKey().replaceAll("\\{\\w+}", "%s") + "%s")
                            .formatted(Stream.concat(Stream.of(values), Stream.of(""))
                                    .toArray());
                    String verb = operation.getKey().toUpperCase(Locale.ROOT);
                    byte[] bytes = body == null ? new byte[0] : body.toString().getBytes(UTF_8);
                    var success = operation
                            .getValue()
                            .get("responses")
                            .properties()
                            .iterator()
                            .next();
                    stranger.send(verb, url, bytes).expect(401);
                    JsonNode answer = World.API.send(verb, url, bytes).expect(Integer.parseInt(success.getKey()));
                    ObjectNode example = seen.putObject(operationId);
                    check(operation.getValue().path("requestBody"), body, example, "request");
                    check(success.getValue(), answer, example, "response");
                    return answer;
                }
            }
        }
        throw new AssertionError("The document has no " + operationId);
    }

    private void check(JsonNode described, JsonNode value, ObjectNode example, String part) {
        if (described.has("content")) {
            assertThat(Schemas.violations(document, described.at("/content/application~1json/schema"), value))
                    .isEmpty();
            example.set(part, value);
        }
    }

    @Test
    void everyOperationIsClosedWithoutAKeyAndAnswersAsTheDocumentSays() throws IOException {
        try (Listener receiver = new Listener()) {
            String subscription = call(
                            "createSubscription",
                            World.json("{'url':'%s','events':['customers']}", receiver.url("/events")))
                    .get("id")
                    .asText();
            customersAndCards();
            receiver.call(1);
            webhooks(subscription);
        }
        purchases();

        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(new File("target/api-examples.json"), seen);
        assertThat(seen.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(document.findValuesAsText("operationId"));
    }

    private void customersAndCards() {
        String customer = call(
                        "createCustomer", World.json("{'wallet':'%s','fundingMode':'draw-first'}", Operated.address()))
                .get("id")
                .asText();
        call("getCustomer", null, customer);
        call("listCustomers", null, "?limit=1");
        String card = call(
                        "linkCard",
                        World.json(
                                "{'customerId':'%s','issuer':'rain','issuerCardId':'%s'}", customer, UUID.randomUUID()))
                .get("id")
                .asText();
        call("getCard", null, card);
        call("listCards", null, "?limit=1");
        call("updateCard", World.json("{'status':'locked'}"), card);
    }

    private void webhooks(String subscription) {
        call("listEventTypes", null);
        call("listSubscriptions", null);
        call("getSubscription", null, subscription);
        call("updateSubscription", World.json("{'status':'paused'}"), subscription);
        call("rotateSecret", null, subscription);
        String delivery =
                call("listDeliveries", null, subscription).at("/data/0/id").asText();
        call("getDelivery", null, subscription, delivery);
        call("redeliver", null, subscription, delivery);
        call("deleteSubscription", null, subscription);
    }

    private void purchases() {
        Shopper shopper = Shopper.at("basic");
        shopper.issuer().deliver(shopper.issuer().capture(shopper.buy(900), 900, true));
        World.assertBooksBalance();
        String account = "?accountId=" + shopper.holder().accountId();
        call(
                "getTransaction",
                null,
                call("listTransactions", null, account).at("/data/0/id").asText());
        call("getCreditLine", null, shopper.holder().accountId());
        call("listEntries", null, account);
        call("listBalances", null, account);
        call("reconcile", null);
        call("getChain", null);
        call("listKeys", null);
        call("listChainTransactions", null, "?limit=1");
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
