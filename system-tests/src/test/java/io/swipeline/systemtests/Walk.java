package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Scope;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.services.Environment;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Calls operations of the served document by their ids. Before each call it tries every caller who must be refused,
 * and afterwards it holds the request and the answer to their schemas.
 */
final class Walk {

    /** These show nothing that is any one customer's. */
    private static final Set<String> COMMON = Set.of(
            "getKycValues",
            "getPinKey",
            "listDepositAssets",
            "getDepositRange",
            "estimateDeposit",
            "listWithdrawalAssets",
            "getWithdrawalRange",
            "estimateWithdrawal");

    private final Http stranger = new Http(World.PARTS.baseUrl());
    private final JsonNode document = stranger.get("/openapi.json").expect(200);
    private final ObjectNode seen = Json.MAPPER.createObjectNode();
    private final Map<String, String> reads = new TreeMap<>();
    private final Http anotherCustomer = App.fresh().http();
    private final Http expired;

    /** The customer whose things are called for. */
    App owner;

    Walk(App owner) {
        this.owner = owner;
        expired = stranger.withKey(World.API
                .post("/v1/sessions", Map.of("customerId", owner.id(), "scopes", Scope.values(), "ttlSeconds", 1))
                .expect(201)
                .get("sessionToken")
                .asText());
        await().until(() -> expired.get(owner.path()).status() == 401);
    }

    ObjectNode seen() {
        return seen;
    }

    /** The path that each GET was last called with, by its operation's id. */
    Map<String, String> reads() {
        return reads;
    }

    List<String> operations() {
        return document.findValuesAsText("operationId");
    }

    /** The values fill the path's parameters in turn. One that is left over is the query. */
    JsonNode call(String operationId, Object body, Object... values) {
        for (var path : document.get("paths").properties()) {
            for (var operation : path.getValue().properties()) {
                if (operation.getValue().get("operationId").asText().equals(operationId)) {
                    String url = (path.getKey().replaceAll("\\{\\w+}", "%s") + "%s")
                            .formatted(Stream.concat(Stream.of(values), Stream.of(""))
                                    .toArray());
                    return call(operation.getKey().toUpperCase(Locale.ROOT), url, operation.getValue(), body);
                }
            }
        }
        throw new AssertionError("The document has no " + operationId);
    }

    /** Returns the id in the answer. */
    String make(String operationId, Object body, Object... values) {
        return call(operationId, body, values).get("id").asText();
    }

    private JsonNode call(String verb, String url, JsonNode operation, Object body) {
        byte[] bytes = body == null
                ? new byte[0]
                : body instanceof byte[] file ? file : Json.write(body).getBytes(UTF_8);
        Function<Http, Reply> send =
                caller -> caller.with("X-Data-Key-ID", Environment.DATA_KEY_ID).send(verb, url, bytes);
        var success = operation.get("responses").properties().iterator().next();
        Reply reply = send.apply(onlyOneAllowed(operation, send));
        assertThat(reply.status()).as(reply.request() + reply.text()).isEqualTo(Integer.parseInt(success.getKey()));
        String type = reply.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
        assertThat(success.getValue().path("content").fieldNames()).toIterable().allMatch(type::equals);
        JsonNode answer = type.equals("application/json") ? reply.json() : Json.MAPPER.missingNode();

        ObjectNode example = seen.putObject(operation.get("operationId").asText());
        if (verb.equals("GET")) {
            reads.put(operation.get("operationId").asText(), url);
        }
        check(operation.path("requestBody"), Json.MAPPER.valueToTree(body), example, "request");
        check(success.getValue(), answer, example, "response");
        return answer;
    }

    /** Returns the least caller that the document allows, having seen the others refused. */
    private Http onlyOneAllowed(JsonNode operation, Function<Http, Reply> send) {
        String id = operation.get("operationId").asText();
        assertThat(App.code(send.apply(stranger), 401)).isEqualTo("unauthenticated");
        assertThat(App.code(send.apply(expired), 401)).isEqualTo("token_expired");

        String scope = operation.at("/security/1/token/0").asText();
        Map<Boolean, List<Scope>> scopes = Stream.of(Scope.values())
                .collect(Collectors.partitioningBy(one -> one.toString().equals(scope)));
        assertThat(App.code(send.apply(App.withToken(owner.id(), scopes.get(false))), 403))
                .isEqualTo(scope.isEmpty() ? "forbidden" : "missing_scope");
        if (!COMMON.contains(id)) {
            assertThat(send.apply(anotherCustomer).status())
                    .as(id + " for another customer")
                    .isIn(403, 404);
        }
        if (operation.at("/security/0").has("adminKey")) {
            send.apply(World.API).expect(403);
            return World.ADMIN;
        }
        return scope.isEmpty() ? World.API : App.withToken(owner.id(), scopes.get(true));
    }

    private void check(JsonNode described, JsonNode value, ObjectNode example, String part) {
        if (described.path("content").has("application/json")) {
            assertThat(Schemas.violations(document, described.at("/content/application~1json/schema"), value))
                    .as(value.toString())
                    .isEmpty();
            example.set(part, value);
        }
    }
}
