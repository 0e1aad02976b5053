package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.rain.RainCards;
import io.swipeline.sandbox.rain.RainStandIn;
import io.swipeline.sandbox.services.Service;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However a call to the issuer goes, an order ends in one card that both sides know, or in none. */
class IssuingIT {

    private final App app = App.approved();

    private List<RainCards.Card> atRain() {
        return World.RAIN.cards().page(app.rainUser(), "", 100);
    }

    private void assertOneCard(JsonNode ordered) {
        String card = app.made(ordered);
        assertThat(app.read(card, "status")).isEqualTo("active");
        assertThat(atRain()).extracting(RainCards.Card::id).containsExactly(app.read(card, "issuerCardId"));
    }

    @ParameterizedTest
    @EnumSource(names = {"SILENCE", "ERROR_AFTERWARDS", "OUTAGE"})
    void aMishapAtTheIssuerStillEndsInOneCard(RainStandIn.Mishap mishap) {
        World.RAIN.spoilNextCardOf(app.rainUser(), mishap);
        assertOneCard(app.post("/v1/cards", "{}").expect(201));
    }

    @Test
    void aCrashInTheMiddleOfTheCallStillEndsInOneCard() {
        World.RAIN.spoilNextCardOf(app.rainUser(), RainStandIn.Mishap.SILENCE);
        String user = app.rainUser();
        Http keyed = app.http().with("Idempotency-Key", "crash");
        CompletableFuture<Reply> cutOff = CompletableFuture.supplyAsync(() -> keyed.post("/v1/cards", Map.of()));
        await().pollInterval(Duration.ofMillis(10))
                .until(() -> !World.RAIN.cards().page(user, "", 1).isEmpty());
        World.process(Service.CARD_LIFECYCLE_SERVICE).signal("KILL");
        await().until(cutOff::isDone);

        assertOneCard(await().ignoreExceptions()
                .until(() -> keyed.post("/v1/cards", Map.of()).expect(201), Objects::nonNull));
    }

    @Test
    void aRefusalIsPassedOnAndTakesUpNoRoom() {
        World.RAIN.spoilNextCardOf(app.rainUser(), RainStandIn.Mishap.REFUSAL);
        Http keyed = app.http().with("Idempotency-Key", "refused");
        await().until(() -> keyed.post("/v1/cards", Map.of()).status() == 422);
        assertThat(keyed.post("/v1/cards", Map.of()).text()).contains("no more cards");

        List<Reply> race = Together.run(7, () -> app.http().send("POST", "/v1/cards", new byte[0]));
        assertThat(race)
                .filteredOn(reply -> reply.status() != 201)
                .extracting(reply -> code(reply, 409))
                .containsExactly("limit_reached", "limit_reached");
        await().until(() -> atRain().size() == 5);
        World.PARTS.cardholders().link(app.id(), "basic", UUID.randomUUID().toString());
    }

    @Test
    void aBusinessesCardIsEmbossedAndSentToTheBusiness() {
        String business = World.API
                .post(
                        "/v1/businesses",
                        World.json(
                                "{'name':'Söhne GmbH','address':{'line1':'Hafenweg 1','city':'Köln','region':'NW','postalCode':'50667','country':'de'}}"))
                .expect(201)
                .get("id")
                .asText();
        World.API.patch(app.path(), Map.of("businessId", business)).expect(200);
        assertThat(app.post("/v1/cards", "{'type':'physical','line1':'李/Lee'}")
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo("line1");

        String card = app.made(app.post("/v1/cards", "{'type':'physical','line1':'Jörg/Müller'}")
                .expect(201));
        JsonNode listed = app.http()
                .get("/v1/cards?type=physical&line1=joerg/mueller&businessId=" + business)
                .expect(200)
                .at("/data/0");
        assertThat(listed.at("/embossing/line1").asText()).isEqualTo("JOERG/MUELLER");
        assertThat(listed.at("/shippingLabel/lines"))
                .extracting(JsonNode::asText)
                .containsExactly("Söhne GmbH", "Sandbox Approved", "Hafenweg 1", "50667 Köln");
        assertThat(app.atRain(card).order().at("/shipping/method").asText()).isEqualTo("international");
    }
}
