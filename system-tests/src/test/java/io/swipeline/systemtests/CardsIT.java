package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Hook;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CardsIT {

    private final App app = App.approved();

    private static Reply set(Http caller, String card, String status) {
        return caller.patch(card, Map.of("status", status));
    }

    private void awaitAtRain(String card, String status) {
        await().untilAsserted(() -> assertThat(app.atRain(card).card().status()).isEqualTo(status));
    }

    private void changeAtRain(String card, JsonNode change) {
        World.API
                .post(card.replace("/v1", "/sandbox") + "/issuer-changes", change)
                .expect(200);
    }

    @Test
    void theVeryNextSwipeAfterALockIsDeclined() {
        String card = app.issue("virtual");
        await().until(() -> app.checkCard(card).isEmpty());
        for (int round = 0; round < 5; round++) {
            set(app.http(), card, "locked").expect(200);
            assertThat(app.checkCard(card)).isEqualTo("NOT_PERMITTED");
            set(app.http(), card, "active").expect(200);
            assertThat(app.checkCard(card)).isEmpty();
        }
        app.http().delete(card).expect(200);
        awaitAtRain(card, "canceled");
        assertThat(app.read(card, "status")).isEqualTo("closed");
    }

    @Test
    void onlyTheAdminKeyLiftsABlockAndAReissueIsNoWayRoundIt() {
        String card = app.issue("virtual");
        set(World.ADMIN, card, "blocked").expect(200);
        for (Http caller : List.of(app.http(), World.API)) {
            JsonNode problem = set(caller, card, "active").expect(409);
            assertThat(problem.get("code").asText()).isEqualTo("invalid_status");
            assertThat(problem.get("detail").asText()).contains("is blocked", "admin key");
        }
        app.post(card + "/replacement", "{'reason':'expires_soon'}").expect(409);
        awaitAtRain(card, "locked");
        set(World.ADMIN, card, "active").expect(200);
        awaitAtRain(card, "active");
    }

    @Test
    void aPhysicalCardIsActivatedByWhatIsPrintedOnItAfterADay() {
        String card = app.issue("physical");
        JsonNode guess = World.json("{'last4':'0000','expiry':'01/21'}");
        assertThat(app.checkCard(card)).isEqualTo("NOT_PERMITTED");
        assertThat(set(app.http(), card, "active").expect(409).get("detail").asText())
                .contains("is inactive");
        assertThat(code(app.http().post(card + "/activation", guess), 409)).isEqualTo("activation_too_early");

        JsonNode printed = app.receive(card);
        assertThat(app.read(card, "last4") + app.read(card, "expiry")).isEqualTo("nullnull");
        assertThat(app.http()
                        .get("/v1/cards?last4=" + printed.get("last4").asText())
                        .json()
                        .get("data"))
                .isEmpty();
        for (int attempt = 0; attempt < 5; attempt++) {
            assertThat(code(app.http().post(card + "/activation", guess), 400)).isEqualTo("card_details_mismatch");
        }
        assertThat(app.http()
                        .post(card + "/activation", printed)
                        .expect(409)
                        .get("detail")
                        .asText())
                .contains("activation_blocked");
        set(World.ADMIN, card, "inactive").expect(200);
        app.http().post(card + "/activation", printed).expect(200);

        awaitAtRain(card, "active");
        await().until(() -> app.checkCard(card).isEmpty());
        assertThat(app.http().get(card + "/shipments").json().findValuesAsText("status"))
                .containsExactly("delivered", "ordered");
    }

    @Test
    void aReplacedCardWorksUntilItsSuccessorIsActivatedAndHandsOnItsPin() {
        String old = app.activate(app.issue("physical"));
        String pin =
                NodeClient.sealPin(app.http().get("/v1/cards/pin-keys/latest").expect(200), "7391");
        app.http()
                .put(old + "/pin", Map.of("encryptedPin", pin, "confirmationToken", app.confirm("pin_change")))
                .expect(204);

        String fresh = app.made(app.post(old + "/replacement", "{'reason':'damaged','line1':'Ada/Byron'}")
                .expect(201));
        assertThat(code(app.post(old + "/replacement", "{'reason':'damaged'}"), 409))
                .isEqualTo("replacement_ordered");
        assertThat(app.atRain(fresh).pin()).isEqualTo("7391");
        assertThat(app.checkCard(old)).isEmpty();

        app.activate(fresh);
        assertThat(app.read(old, "status")).isEqualTo("replaced");
        assertThat(app.checkCard(old)).isEqualTo("NOT_PERMITTED");
        awaitAtRain(old, "canceled");
    }

    @Test
    void aStolenCardStopsAtOnceAndIsReplacedOnce() {
        String card = app.activate(app.issue("physical"));
        JsonNode report = World.json("{'reason':'stolen','orderReplacement':true}");
        assertThat(Set.copyOf(Together.run(
                        3,
                        () -> app.http()
                                .post(card + "/loss", report)
                                .expect(200)
                                .at("/replacement/id")
                                .asText())))
                .singleElement()
                .asString()
                .startsWith("card_");
        assertThat(app.checkCard(card)).isEqualTo("NOT_PERMITTED");
        assertThat(set(World.ADMIN, card, "active").expect(409).get("detail").asText())
                .contains("is stolen");
        awaitAtRain(card, "canceled");
    }

    @Test
    void aBlockOutlivesALossAndALineOfCardsHasOneSuccessor() {
        String blocked = app.activate(app.issue("physical"));
        set(World.ADMIN, blocked, "blocked").expect(200);
        UnaryOperator<String> lose =
                card -> app.made(app.post(card + "/loss", "{'reason':'lost','orderReplacement':true}")
                        .expect(200)
                        .get("replacement"));
        String third = lose.apply(lose.apply(blocked));
        assertThat(lose.apply(blocked)).isEqualTo(third);
        assertThat(app.read(app.activate(third), "status")).isEqualTo("blocked");
    }

    @Test
    void changesAtTheIssuerReachUs() {
        String card = app.issue("virtual");
        changeAtRain(card, World.json("{'status':'locked','wallets':['Apple']}"));
        app.awaitStatus(card, "blocked");
        set(app.http(), card, "active").expect(409);
        assertThat(app.http().get(card + "/wallet-tokens").json().findValuesAsText("status"))
                .containsExactly("active");

        changeAtRain(card, World.json("{'status':'active','wallets':[]}"));
        app.awaitStatus(card, "active");
        assertThat(app.http().get(card + "/wallet-tokens").json().findValuesAsText("status"))
                .containsExactly("deactivated");

        changeAtRain(card, World.json("{'status':'canceled'}"));
        app.awaitStatus(card, "terminated");
    }

    @Test
    void aLinkedCardFollowsItsIssuersNoticesWhateverTheirOrder() {
        String theirs = UUID.randomUUID().toString();
        String card = "/v1/cards/" + World.PARTS.cardholders().link(app.id(), "basic", theirs);
        World.PARTS
                .issuer("basic")
                .deliver(Stream.of(
                                World.json(
                                        "{'type':'card_status','cardId':'%s','status':'locked','at':'2026-02-02T00:00:00Z'}",
                                        theirs),
                                World.json(
                                        "{'type':'card_status','cardId':'%s','status':'active','at':'2026-02-01T00:00:00Z'}",
                                        theirs),
                                World.json(
                                        "{'type':'card_shipment','cardId':'%s','status':'shipped','trackingNumber':'1Z'}",
                                        theirs))
                        .map(body -> new Hook("/webhooks/basic/events", body))
                        .toList());
        await().until(() -> app.http().get(card + "/shipments").text().contains("1Z"));
        assertThat(app.read(card, "status")).isEqualTo("blocked");
    }
}
