package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.state.Credentials;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiIT {
    private static final Http API = World.API;

    private static JsonNode newCustomer() {
        return World.json("{'wallet':'%s'}", Credentials.privateKey().substring(0, 42));
    }

    private static String fieldAtFault(Reply reply) {
        assertThat(reply.headers().firstValue("Content-Type").orElse("")).startsWith(Problem.MEDIA_TYPE);
        return reply.expect(400).path("field").asText();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v1/customers",
                "/v1/cards",
                "/v1/transactions",
                "/v1/credit-lines/acct_1",
                "/v1/ledger/entries",
                "/v1/reconciliation",
                "/v1/chain",
                "/sandbox/cardholders"
            })
    void everyRouteIsClosedWithoutAKey(String path) {
        Http stranger = new Http(World.PARTS.baseUrl());
        assertThat(stranger.get(path).expect(401).get("code").asText()).isEqualTo("unauthenticated");
        assertThat(stranger.withKey("sk_sandbox_wrong").get(path).status()).isEqualTo(401);
    }

    @Test
    void anIdempotencyKeyGivesOneCustomerEvenInARace() {
        Http keyed = API.with("Idempotency-Key", UUID.randomUUID().toString());
        JsonNode body = newCustomer();

        assertThat(Set.copyOf(
                        Together.run(5, () -> keyed.post("/v1/customers", body).expect(201))))
                .hasSize(1);
        assertThat(keyed.post("/v1/customers", newCustomer())
                        .expect(409)
                        .get("code")
                        .asText())
                .isEqualTo("idempotency_key_reused");
        assertThat(API.post("/v1/customers", body).expect(409).get("code").asText())
                .isEqualTo("wallet_in_use");
    }

    @Test
    void aBadBodyNamesItsField() {
        assertThat(fieldAtFault(API.post("/v1/customers", World.json("{}")))).isEqualTo("wallet");
        assertThat(fieldAtFault(API.post("/v1/customers", World.json("{'wallet':'0x12'}"))))
                .isEqualTo("wallet");
        assertThat(fieldAtFault(API.post("/v1/customers", ((ObjectNode) newCustomer()).put("walet", "x"))))
                .isEqualTo("walet");
        assertThat(API.post("/v1/customers", World.json("{'fundingMode':'later'}"))
                        .text())
                .contains("must be one of draw-first, reserve-first");
        assertThat(fieldAtFault(API.post(
                        "/v1/cards", World.json("{'customerId':'cus_1','issuer':'basic','issuerCardId':'x'}"))))
                .isEqualTo("customerId");
        assertThat(fieldAtFault(
                        API.post("/v1/cards", World.json("{'customerId':'cus_1','issuer':'acme','issuerCardId':'x'}"))))
                .isEqualTo("issuer");
        for (String body : List.of("", "{", "[]", "null")) {
            assertThat(API.send("POST", "/v1/customers", body.getBytes(UTF_8))
                            .expect(400)
                            .get("code")
                            .asText())
                    .as(body)
                    .isEqualTo("malformed_body");
        }
        assertThat(API.send("POST", "/v1/customers", new byte[Problem.MAX_BODY_BYTES + 1])
                        .expect(413)
                        .get("code")
                        .asText())
                .isEqualTo("body_too_large");
    }

    @ParameterizedTest
    @CsvSource({
        "limit,0",
        "limit,201",
        "cursor,nonsense",
        "status,lost",
        "from,yesterday",
        "cardId,acct_1",
        "minAmountCents,1.5",
        "merchant,%00"
    })
    void aBadParameterIsNamed(String name, String value) {
        assertThat(fieldAtFault(API.get("/v1/transactions?" + name + "=" + value)))
                .isEqualTo(name);
    }

    @Test
    void cardsAreLinkedOncePagedAndClosedForGood() {
        CustomerId customer = new CustomerId(
                API.post("/v1/customers", newCustomer()).expect(201).get("id").asText());
        List<String> cards = IntStream.range(0, 3)
                .mapToObj(n -> World.PARTS
                        .cardholders()
                        .link(customer, "Stripe", customer + "-" + n)
                        .value())
                .toList();

        JsonNode first = API.get("/v1/cards?limit=2&customerId=" + customer).expect(200);
        JsonNode second = API.get("/v1/cards?limit=2&customerId=" + customer + "&cursor="
                        + first.get("nextCursor").asText())
                .expect(200);
        assertThat(first.findValuesAsText("id")).containsExactly(cards.get(2), cards.get(1));
        assertThat(second.findValuesAsText("id")).containsExactly(cards.get(0));
        assertThat(second.get("nextCursor").isNull()).isTrue();

        API.post("/v1/cards", World.json("{'customerId':'%1$s','issuer':'stripe','issuerCardId':'%1$s-0'}", customer))
                .expect(409);
        API.patch("/v1/cards/" + cards.get(0), World.json("{'status':'CLOSED'}"))
                .expect(200);
        assertThat(API.patch("/v1/cards/" + cards.get(0), World.json("{'status':'active'}"))
                        .expect(409)
                        .get("detail")
                        .asText())
                .contains("is closed");
        API.get("/v1/cards/" + CardId.next()).expect(404);
    }

    @Test
    void transactionsAreFilteredAndAMerchantsNameStaysText() {
        Shopper shopper = Shopper.at("basic");
        String odd = "Zoë's 100% \"Café\"; DROP TABLE--";
        shopper.issuer()
                .send(shopper.issuer()
                        .request(Sale.open("basic", shopper.holder().issuerCardId(), odd), 1_200))
                .expect(200);
        Instant between = Instant.now();
        shopper.swipe(95_000).expect(200);
        Function<String, List<String>> names =
                filter -> API.get("/v1/transactions?cardId=" + shopper.holder().cardId() + "&" + filter)
                        .expect(200)
                        .findValuesAsText("name");

        for (String filter : List.of(
                "merchant=" + URLEncoder.encode("ZOË'S 100%", UTF_8),
                "status=PENDING",
                "maxAmountCents=1200",
                "to=" + between)) {
            assertThat(names.apply(filter)).as(filter).containsExactly(odd);
        }
        for (String filter : List.of("status=declined", "minAmountCents=1201", "from=" + between)) {
            assertThat(names.apply(filter)).as(filter).containsExactly("Corner Bakery");
        }
        assertThat(names.apply("merchant=_")).isEmpty();
    }
}
