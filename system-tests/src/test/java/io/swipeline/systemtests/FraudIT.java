package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.services.Service;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FraudIT {

    private static final Http API = World.API;
    private static final String RULES = "/v1/fraud-cases/rules";

    @AfterEach
    void removeRules() {
        API.get(RULES)
                .expect(200)
                .findValuesAsText("id")
                .forEach(id -> API.delete(RULES + "/" + id).expect(204));
    }

    private static String addRule(String measure, long threshold) {
        return API.post(RULES, Map.of("measure", measure, "threshold", threshold, "windowSeconds", 600))
                .expect(201)
                .get("id")
                .asText();
    }

    /** Returns the path of the one that is pending. */
    private static String awaitCase(App app) {
        JsonNode pending = await().until(
                        () -> app.http()
                                .get("/v1/fraud-cases?status=pending")
                                .expect(200)
                                .get("data"),
                        found -> !found.isEmpty());
        assertThat(pending).hasSize(1);
        return "/v1/fraud-cases/" + pending.at("/0/id").asText();
    }

    private static Map<String, Object> onCard(Shopper shopper) {
        return Map.of("cardId", shopper.holder().cardId(), "amountCents", 4_200, "merchantName", "Web Shop");
    }

    /** Returns the path of its change request. */
    private static String challenge(Shopper shopper) {
        String theirs = API.post("/sandbox/3ds-challenges", onCard(shopper))
                .expect(201)
                .get("id")
                .asText();
        return "/v1/confirmations/change-requests/"
                + await().until(
                                () -> lastChallenge(shopper),
                                one -> one.path("issuerChallengeId").asText().equals(theirs))
                        .get("changeRequestId")
                        .asText();
    }

    private static JsonNode lastChallenge(Shopper shopper) {
        return API.get("/v1/cards/" + shopper.holder().cardId() + "/3ds-challenges")
                .expect(200)
                .at("/data/0");
    }

    private static void awaitLithicTold(Shopper shopper, String answer) {
        await().until(() -> World.PARTS
                .providers()
                .lithic()
                .answerTo(lastChallenge(shopper).get("issuerChallengeId").asText())
                .equals(Optional.of(answer)));
    }

    @Test
    void aBurstOpensOneCaseAndClearingItRestsTheRules() {
        Shopper shopper = Shopper.at("basic");
        App app = App.of(shopper);
        String rule = addRule("attempts", 3);
        assertThat(Together.run(6, () -> shopper.reasonFor(0)))
                .containsExactlyInAnyOrder("", "", "", "fraud_suspected", "fraud_suspected", "fraud_suspected");
        String fraudCase = awaitCase(app);
        assertThat(app.http().get(fraudCase).json().at("/ruleIds/0").asText()).isEqualTo(rule);

        app.post(fraudCase + "/clearance", "{}").expect(200);
        assertThat(app.post(fraudCase + "/confirmation", "{}")
                        .expect(409)
                        .get("detail")
                        .asText())
                .contains("is cleared");
        assertThat(Together.run(5, () -> shopper.reasonFor(0))).containsOnly("");

        World.change(
                Service.CREDIT_SERVICE,
                "UPDATE fraud_cases SET closed_at = closed_at - interval '10 min' WHERE id = '"
                        + app.read(fraudCase, "id") + "'");
        assertThat(shopper.reasonFor(0)).isEqualTo("fraud_suspected");
        assertThat(awaitCase(app)).isNotEqualTo(fraudCase);
    }

    @Test
    void confirmedFraudBlocksTheCardAtOnceAndItsReplacementIsFree() {
        Shopper shopper = Shopper.at("rain");
        App app = App.of(shopper).withNumber();
        String card = app.activate(app.issue("physical"));
        addRule("countries", 1);
        for (String country : List.of("US", "BR")) {
            assertThat(API.post(
                                    "/sandbox/purchases",
                                    Map.of("cardId", app.read(card, "id"), "amountCents", 100, "country", country))
                            .expect(201)
                            .get("approved")
                            .asBoolean())
                    .isEqualTo(country.equals("US"));
        }
        app.post(awaitCase(app) + "/confirmation", "{}").expect(200);
        assertThat(app.checkCard(card)).isEqualTo("NOT_PERMITTED");
        app.awaitStatus(card, "blocked");
        app.http().patch(card, Map.of("status", "active")).expect(409);

        String next = app.made(app.post(card + "/loss", "{'reason':'fraud','orderReplacement':true}")
                .expect(200)
                .get("replacement"));
        assertThat(app.read(app.activate(next), "status")).isEqualTo("active");
    }

    @ParameterizedTest
    @MethodSource("io.swipeline.sandbox.issuers.Issuer#names")
    void anIssuersOwnDeclineOpensACaseThatTimesOut(String issuer) {
        Shopper shopper = Shopper.at(issuer);
        App app = App.of(shopper);
        API.post("/sandbox/fraud-cases", onCard(shopper)).expect(201);
        String fraudCase = awaitCase(app);
        assertThat(app.read(fraudCase, "amountCents")).isEqualTo("4200");

        World.change(
                Service.CREDIT_SERVICE,
                "UPDATE fraud_cases SET expires_at = now() WHERE id = '%1$s'; UPDATE errands SET due_at = now() WHERE subject = '%1$s'"
                        .formatted(app.read(fraudCase, "id")));
        app.awaitStatus(fraudCase, "expired");
        app.post(fraudCase + "/clearance", "{}").expect(409);

        // Rain sends no score.
        assertThat(API.post(
                                "/sandbox/purchases",
                                Map.of("cardId", shopper.holder().cardId(), "amountCents", 0, "riskScore", 95))
                        .expect(201)
                        .get("approved")
                        .asBoolean())
                .isEqualTo(issuer.equals("rain"));
    }

    @Test
    void aChallengeIsApprovedOrDeclinedAsAChangeRequestAndLithicIsTold() {
        Shopper shopper = Shopper.at("lithic");
        App app = App.of(shopper);
        JsonNode confirmation = app.post(challenge(shopper) + "/confirmations", "{'method':'wallet'}")
                .expect(201);
        assertThat(confirmation.get("message").asText()).startsWith("Pay 42.00 USD online to Web Shop");
        app.prove(confirmation, app.walletProof(confirmation)).expect(200);
        awaitLithicTold(shopper, "APPROVE");

        app.post(challenge(shopper) + "/decline", "{}").expect(200);
        awaitLithicTold(shopper, "DECLINE_BY_CUSTOMER");

        shopper.setCardStatus("locked");
        assertThat(challenge(shopper)).endsWith("null");
        awaitLithicTold(shopper, "DECLINE_BY_CUSTOMER");
    }

    @Test
    void aChallengeThatNobodyAnswersExpiresAndOneThatComesTwiceIsOne() {
        Shopper shopper = Shopper.at("basic");
        Hook notice = new Hook(
                "/webhooks/basic/events",
                World.json(
                        "{'type':'3ds_challenge','id':'%s','cardId':'%s','amount':500,'currency':'JPY','expiresAt':'%s'}",
                        UUID.randomUUID(),
                        shopper.holder().issuerCardId(),
                        Instant.now().plusSeconds(2)));
        shopper.issuer().deliver(List.of(notice, notice));
        await().until(() -> lastChallenge(shopper).path("status").asText().equals("expired"));
        assertThat(API.get("/v1/cards/" + shopper.holder().cardId() + "/3ds-challenges")
                        .json()
                        .get("data"))
                .hasSize(1);
    }
}
