package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Erc20;
import io.swipeline.platform.events.DecisionMade;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class SwipeIT {
    private static final String PATH = "/webhooks/basic/authorization";

    private final Shopper shopper = Shopper.at("basic");
    private final Issuer issuer = shopper.issuer();

    @AfterAll
    static void theBooksBalance() {
        World.assertBooksBalance();
    }

    private Hook request(String id, long cents) {
        return new Hook(
                PATH,
                World.json(
                        "{'id':'%s','cardId':'%s','amount':%d}",
                        id, shopper.holder().issuerCardId(), cents));
    }

    private Reply signed(String body) {
        return new Http(World.PARTS.baseUrl(), issuer.sign(body)).send("POST", PATH, body.getBytes(UTF_8));
    }

    @Test
    void anApprovalNamesADrawThatHasAlreadyReachedSettlement() {
        JsonNode answer = shopper.swipe(900).expect(200);

        assertThat(shopper.owes()).isEqualTo(new Usdc(9_045_000));
        Deployment at = World.PARTS.hub().at();
        assertThat(World.PARTS
                        .anvil()
                        .rpc()
                        .receipt(answer.get("txHash").asText())
                        .orElseThrow()
                        .getLogs())
                .extracting(log -> Erc20.received(log, at.usdc(), at.settlement()))
                .contains(Usdc.ofCents(900));
    }

    @Test
    void simultaneousRetriesGetOneAnswerAndOneDraw() {
        Hook swipe = issuer.request(shopper.sale(), 900);
        List<String> answers = Together.run(8, () -> issuer.send(swipe).text());

        assertThat(Set.copyOf(answers)).singleElement().asString().contains("\"approved\":true");
        shopper.awaitOwing(900, 900);
    }

    @Test
    void anIdCannotBeUsedForAnotherAmount() {
        String id = UUID.randomUUID().toString();
        issuer.send(request(id, 900)).expect(200);

        assertThat(issuer.send(request(id, 901)).json().path("reason").asText()).isEqualTo("request_conflict");
        shopper.awaitOwing(900, 900);
    }

    @Test
    void aDeclineIsKeptEvenWhenTheCreditHasSinceGrown() {
        Hook tooMuch = issuer.request(shopper.sale(), 95_000);
        assertThat(issuer.send(tooMuch).json().path("reason").asText()).isEqualTo("insufficient_credit");
        shopper.addCollateral(100_000);

        await().until(() -> shopper.reasonFor(95_000).isEmpty());
        assertThat(issuer.send(tooMuch).json().path("reason").asText()).isEqualTo("insufficient_credit");
    }

    @Test
    void theHealthFloorIsExactToTheCent() {
        assertThat(shopper.reasonFor(70_800)).isEqualTo("low_health_factor");
        assertThat(shopper.reasonFor(70_799)).isEmpty();
        assertThat(shopper.reasonFor(1)).isEqualTo("low_health_factor");
    }

    @Test
    void simultaneousSwipesNeverPassTheLimitTogether() {
        assertThat(Together.run(20, () -> shopper.reasonFor(10_000)))
                .filteredOn(String::isEmpty)
                .hasSize(7);
        shopper.awaitOwing(70_000, 70_000);
    }

    @Test
    void aCardCheckDrawsNothingAndFollowsTheCardsStatus() {
        assertThat(shopper.swipe(0).text()).isEqualTo("{\"approved\":true}");
        shopper.setCardStatus("locked");
        assertThat(shopper.reasonFor(0)).isEqualTo("card_inactive");
        shopper.setCardStatus("active");
        assertThat(shopper.reasonFor(0)).isEmpty();
        assertThat(shopper.owes()).isEqualTo(Usdc.ZERO);
    }

    @Test
    void aCardBelongsToItsOwnIssuerAlone() {
        Issuer stripe = World.PARTS.issuer("stripe");
        Reply reply =
                stripe.send(stripe.request(Sale.open("stripe", shopper.holder().issuerCardId(), "Shop"), 900));
        assertThat(reply.json().at("/metadata/decline_reason").asText()).isEqualTo("unknown_card");
    }

    @Test
    void collateralThatLeftAfterOurLastLookIsCaughtByTheHub() {
        shopper.wallet().run(World.PARTS.hub().unlock(Usdc.ofCents(100_000)));
        assertThat(shopper.reasonFor(900)).isEqualTo("insufficient_credit");
        assertThat(World.PARTS.hub().position(shopper.holder().wallet()).debt()).isEqualTo(Usdc.ZERO);
    }

    @Test
    void theAuditTrailShowsWhatADecisionRestedOn() {
        shopper.swipe(10_000).expect(200);
        shopper.swipe(70_000).expect(200);

        JsonNode decision = shopper.transactions().at("/0/decisions/0");
        assertThat(decision.get("reason").asText()).isEqualTo("low_health_factor");
        assertThat(decision.at("/inputs/debtUnits").asText()).isEqualTo("100500000");
        assertThat(decision.at("/inputs/healthAfter").decimalValue()).isEqualByComparingTo("1.1504");
        assertThat(decision.at("/timings/totalMs").isIntegralNumber()).isTrue();
    }

    @Test
    void aDecisionIsPublishedAsACloudEventKeyedByAccount() {
        shopper.swipe(900).expect(200);

        ConsumerRecord<String, String> event = await().until(
                        () -> Topics.read(Topic.DECISIONS, shopper.holder().accountId()), found -> !found.isEmpty())
                .get(0);
        assertThat(event.key()).isEqualTo(shopper.holder().accountId().value());
        assertThat(Kafka.header(event, "ce_type")).isEqualTo("swipeline.decision.made");
        assertThat(Kafka.header(event, "ce_source")).isEqualTo("/swipeline/credit-service");
        assertThat(Json.read(event.value(), DecisionMade.class).approvedCents()).isEqualTo(900);
    }

    @Test
    void aBadRequestIsNamedAndNeverApproved() {
        String body = Json.write(request("bad-" + UUID.randomUUID(), 900).body());
        Http unsigned = new Http(World.PARTS.baseUrl());
        assertThat(unsigned.send("POST", PATH, body.getBytes(UTF_8)).status()).isEqualTo(401);
        assertThat(unsigned.with("x-rain-signature", "ab")
                        .send("POST", PATH, body.getBytes(UTF_8))
                        .status())
                .isEqualTo(401);
        assertThat(signed("not json").expect(400).get("code").asText()).isEqualTo("malformed_body");
        for (String amount : List.of("-900", "9.5", "null", "100000000001")) {
            assertThat(signed(body.replace(":900", ":" + amount))
                            .expect(400)
                            .get("field")
                            .asText())
                    .isEqualTo("amount");
        }
        assertThat(signed(body + " ".repeat(Problem.MAX_BODY_BYTES))
                        .expect(413)
                        .get("code")
                        .asText())
                .isEqualTo("body_too_large");
        assertThat(shopper.transactions()).isEmpty();
    }
}
