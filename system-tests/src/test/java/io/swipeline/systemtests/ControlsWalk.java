package io.swipeline.systemtests;

import static org.awaitility.Awaitility.await;

import io.swipeline.platform.values.CardId;
import io.swipeline.sandbox.services.Service;
import java.util.Map;

/** The part of the walk that is about a card's controls, fraud cases and challenges. */
record ControlsWalk(Walk walk, Shopper shopper) {

    void take() {
        CardId card = shopper.holder().cardId();
        String mine = "?customerId=" + shopper.holder().customerId();
        String list = walk.make(
                "createControlList",
                World.json(
                        "{'scope':'card','scopeId':'%s','type':'merchant_category','exclude':['7995'],'mode':'shadow'}",
                        card));
        String limit = walk.make(
                "createLimit",
                World.json(
                        "{'scope':'card','scopeId':'%s','period':'daily','amountCents':500,'conditions':[{'type':'merchant_country','exclude':['US']}],'mode':'shadow'}",
                        card));
        shopper.buy(100);
        walk.call("listShadowDeclines", null, "?controlId=" + limit);
        walk.call("getBacktest", null, limit);
        walk.call("updateControlList", Map.of("mode", "enforced"), list);
        walk.call("updateLimit", Map.of("mode", "enforced"), limit);
        walk.call("getControlList", null, list);
        walk.call("getLimit", null, limit);
        walk.call("listControlLists", null, mine);
        walk.call("listLimits", null, mine);
        walk.call("getCardControls", null, card);
        walk.call("deleteControlList", null, list);
        walk.call("deleteLimit", null, limit);

        String rule =
                walk.make("createFraudRule", World.json("{'measure':'attempts','threshold':10,'windowSeconds':60}"));
        walk.call("listFraudRules", null);
        walk.call("deleteFraudRule", null, rule);

        Map<String, Object> onCard = Map.of("cardId", card, "amountCents", 4_200);
        World.API.post("/sandbox/3ds-challenges", onCard).expect(201);
        await().until(() ->
                !walk.call("listThreeDsChallenges", null, card).get("data").isEmpty());
        walk.call("clearFraudCase", null, suspect(onCard, mine));
        World.change(
                Service.CREDIT_SERVICE,
                "UPDATE fraud_cases SET closed_at = closed_at - interval '10 min' WHERE card_id = '" + card + "'");
        String fraudCase = suspect(onCard, mine);
        walk.call("getFraudCase", null, fraudCase);
        walk.call("confirmFraudCase", null, fraudCase);
    }

    private String suspect(Map<String, Object> onCard, String mine) {
        World.API.post("/sandbox/fraud-cases", onCard).expect(201);
        return await().until(
                        () -> walk.call("listFraudCases", null, mine)
                                .at("/data/0/id")
                                .asText(),
                        id -> !id.isEmpty());
    }
}
