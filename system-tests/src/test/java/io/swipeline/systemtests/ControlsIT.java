package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.CardId;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.Parallel;
import io.swipeline.sandbox.services.Replica;
import io.swipeline.sandbox.services.Service;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ControlsIT {

    private static final Http API = World.API;
    private static final String LIMITS = "/v1/controls/limits";
    private static final String LISTS = "/v1/controls/lists";

    @FormatMethod
    private static String make(String route, @FormatString String body, Object... values) {
        return API.post(route, World.json(body, values)).expect(201).get("id").asText();
    }

    private static String limit(Shopper shopper, String rest) {
        return make(
                LIMITS, "{'scope':'CARD','scopeId':'%s',%s}", shopper.holder().cardId(), rest);
    }

    private static JsonNode usage(Shopper shopper) {
        return API.get("/v1/controls/cards/" + shopper.holder().cardId())
                .expect(200)
                .get("limits");
    }

    private static void awaitUsed(Shopper shopper, String... used) {
        await().untilAsserted(() ->
                assertThat(usage(shopper).findValuesAsText("used")).containsExactly(used));
    }

    private static boolean approvesAt(Shopper shopper, long cents, String shop) {
        return API.post(
                        "/sandbox/purchases",
                        World.json(
                                "{'cardId':'%s','amountCents':%d,%s}",
                                shopper.holder().cardId(), cents, shop))
                .expect(201)
                .get("approved")
                .asBoolean();
    }

    private static JsonNode lastReasons(Shopper shopper) {
        return shopper.transactions().at("/0/decisions/0/reasons");
    }

    @ParameterizedTest
    @MethodSource("io.swipeline.sandbox.issuers.Issuer#names")
    void theSameControlsActTheSameForEveryProtocol(String issuer) {
        Shopper shopper = Shopper.at(issuer);
        CardId card = shopper.holder().cardId();
        String country =
                make(LISTS, "{'scope':'card','scopeId':'%s','type':'merchant_country','include':['de','US']}", card);
        String gambling = make(
                LISTS,
                "{'scope':'cardholder','scopeId':'%s','type':'MERCHANT_CATEGORY','exclude':[7995]}",
                shopper.holder().customerId());
        String merchant = make(
                LISTS,
                "{'scope':'account_cards','scopeId':'%s','type':'merchant_id','exclude':['shop-9']}",
                shopper.holder().accountId());
        String cash = limit(
                shopper,
                "'period':'hours_24','amountCents':2000,'conditions':[{'type':'transaction_type','include':['ATM_WITHDRAWAL']},{'type':'merchant_country','exclude':['US']}]");

        assertThat(approvesAt(shopper, 100, "'country':'FR','mcc':'7995','merchantId':'SHOP-9'"))
                .isFalse();
        assertThat(lastReasons(shopper).findValuesAsText("id")).containsExactlyInAnyOrder(country, gambling, merchant);
        assertThat(approvesAt(shopper, 3_000, "'country':'US','mcc':'6011'")).isTrue();
        assertThat(approvesAt(shopper, 2_000, "'country':'DE','mcc':'6011'")).isTrue();
        assertThat(approvesAt(shopper, 1, "'country':'DE','mcc':'6011'")).isFalse();
        assertThat(lastReasons(shopper))
                .containsExactly(Json.MAPPER.valueToTree(new DeclineCause(
                        DeclineReason.SPENDING_LIMIT,
                        "cash_advance_amount_limit_reached_daily",
                        cash,
                        "This would go over your card's limit of $20.00 in 24 hours on spending of this kind.")));

        // Rain names neither an entry mode nor an acquirer, and an inclusion refuses what lacks the value.
        make(LISTS, "{'scope':'card','scopeId':'%s','type':'pos_entry_mode','include':['ECOMMERCE']}", card);
        make(LISTS, "{'scope':'card','scopeId':'%s','type':'acquirer_id','include':['400001']}", card);
        assertThat(approvesAt(shopper, 1, "'country':'US','entryMode':'online','acquirerId':'400001'"))
                .isEqualTo(!issuer.equals("rain"));
        assertThat(approvesAt(shopper, 1, "'country':'US','entryMode':'chip'")).isFalse();
        assertThat(lastReasons(shopper)).hasSize(2);
    }

    @Test
    void roomIsTakenAndGivenBackExactly() {
        Shopper shopper = Shopper.at("basic");
        Issuer issuer = shopper.issuer();
        Sale hotel = shopper.buy(3_000);
        limit(shopper, "'period':'days_7','amountCents':5000");
        limit(shopper, "'period':'all_time','count':2");
        awaitUsed(shopper, "3000", "1");
        assertThat(Instant.parse(usage(shopper).at("/0/freesUpAt").asText()))
                .isEqualTo(
                        Instant.parse(shopper.transactions().at("/0/createdAt").asText())
                                .plus(Duration.ofDays(7)));

        Sale taxi = shopper.buy(500);
        assertThat(issuer.approves(issuer.send(issuer.request(hotel, 1_500)))).isTrue();
        issuer.deliver(issuer.decide(hotel, 1_500, true));
        assertThat(shopper.reasonFor(1)).isEqualTo("spending_limit");
        assertThat(lastReasons(shopper)).hasSize(2);
        assertThat(shopper.reasonFor(0)).isEmpty();

        issuer.deliver(issuer.reverse(hotel, 1_000));
        issuer.deliver(issuer.expire(taxi));
        awaitUsed(shopper, "3500", "1");
        Sale overruled = shopper.sale();
        assertThat(issuer.approves(issuer.send(issuer.request(overruled, 1_500))))
                .isTrue();
        issuer.deliver(issuer.decide(overruled, 1_500, false));
        issuer.deliver(issuer.capture(hotel, 5_200, true));
        issuer.deliver(issuer.refund(hotel, 1_000));
        awaitUsed(shopper, "5200", "1");

        World.change(
                Service.CREDIT_SERVICE,
                "UPDATE spending SET at = at - interval '7 days' WHERE card_id = '%1$s'; DELETE FROM tally_sheets WHERE id = '%1$s'"
                        .formatted(shopper.holder().cardId()));
        awaitUsed(shopper, "0", "1");
        assertThat(shopper.reasonFor(5_000)).isEmpty();
        await().until(() -> Topics.read(Topic.DECISIONS, shopper.holder().accountId()).stream()
                .anyMatch(event -> event.value().contains("limit of 2 purchases in all")));
    }

    @Test
    void simultaneousSwipesOnSeveralAccountsAndReplicasNeverPassABusinesssLimit() {
        String business = make(
                "/v1/businesses",
                "{'name':'Works','address':{'line1':'1 Road','city':'Austin','region':'TX','postalCode':'73301','country':'US'}}");
        List<String> cards = Together.run(6, () -> {
            Cardholder holder = Shopper.at("basic").holder();
            API.patch("/v1/customers/" + holder.customerId(), Map.of("businessId", business))
                    .expect(200);
            String card = UUID.randomUUID().toString();
            World.PARTS.cardholders().link(holder.customerId(), "basic", card);
            World.PARTS.cardholders().awaitActiveCards(holder.accountId(), 2);
            return card;
        });
        Issuer issuer = World.PARTS.issuer("basic");
        Function<String, String> swipe = card -> issuer.send(issuer.request(Sale.open("basic", card, "Shop"), 1_000))
                .json()
                .path("reason")
                .asText();
        assertThat(swipe.apply(cards.get(0))).isEmpty();
        make(LIMITS, "{'scope':'business','scopeId':'%s','period':'days_30','amountCents':12500}", business);
        make(LIMITS, "{'scope':'business_cards','scopeId':'%s','period':'days_30','count':4}", business);

        Replica second = World.SANDBOX.addReplica(Service.CREDIT_SERVICE);
        try {
            // A swipe that timed out has given its room back, so the rounds go on until the room is gone.
            List<String> reasons = new ArrayList<>();
            await().until(() -> {
                List<String> round = Parallel.map(
                        30,
                        Collections.nCopies(5, cards).stream()
                                .flatMap(List::stream)
                                .toList(),
                        swipe);
                reasons.addAll(round);
                assertThat(Collections.frequency(reasons, "")).isLessThanOrEqualTo(11);
                return Collections.frequency(reasons, "") == 11
                        && round.stream().allMatch("spending_limit"::equals);
            });
        } finally {
            World.SANDBOX.removeReplica(second);
            World.awaitRecovery();
        }
    }

    @Test
    void aCardsOwnLimitIsOneOfTheLimitsAndOverridesTheProgramsDefault() {
        Shopper shopper = Shopper.at("basic");
        Http app = App.of(shopper).http();
        String card = "/v1/cards/" + shopper.holder().cardId();
        String fallback = make(LIMITS, "{'scope':'partner_cards_default','period':'daily','amountCents':1000}");
        try {
            assertThat(shopper.reasonFor(1_001)).isEqualTo("spending_limit");
            String own = app.patch(card, World.json("{'limit':{'amountCents':2000,'frequency':'perAuthorization'}}"))
                    .expect(200)
                    .at("/limit/id")
                    .asText();
            assertThat(shopper.reasonFor(2_000)).isEmpty();
            assertThat(shopper.reasonFor(2_001)).isEqualTo("spending_limit");
            assertThat(lastReasons(shopper).findValuesAsText("id")).containsExactly(own);
            assertThat(usage(shopper).findValuesAsText("overridden")).containsExactly("false", "true");
            assertThat(code(API.delete(LIMITS + "/" + own), 409)).isEqualTo("limit_on_card");

            World.ADMIN
                    .patch(card, World.json("{'limit':{'amountCents':9000,'frequency':'per7DayPeriod'}}"))
                    .expect(200);
            API.patch(card, World.json("{'limit':null}")).expect(403);
            World.ADMIN.patch(card, World.json("{'limit':null}")).expect(200);
            assertThat(shopper.reasonFor(1)).isEqualTo("spending_limit");
            assertThat(lastReasons(shopper).findValuesAsText("id")).containsExactly(fallback);
        } finally {
            API.delete(LIMITS + "/" + fallback).expect(204);
        }
    }

    @Test
    void theAdminKeysControlIsSeenAndNotRemovedAndFollowsTheCardsReplacement() {
        App app = App.approved();
        String card = app.made(app.post("/v1/cards", "{'limit':{'amountCents':700,'frequency':'allTime'}}")
                .expect(201));
        String list = LISTS + "/"
                + World.ADMIN
                        .post(
                                LISTS,
                                World.json(
                                        "{'scope':'card','scopeId':'%s','type':'merchant_country','exclude':['FR']}",
                                        app.read(card, "id")))
                        .expect(201)
                        .get("id")
                        .asText();
        assertThat(API.get(list).expect(200).get("origin").asText()).isEqualTo("admin");
        API.delete(list).expect(403);
        app.http().patch(list, Map.of("mode", "shadow")).expect(403);
        app.post(LISTS, "{'scope':'partner_cards','type':'merchant_country','exclude':['FR']}")
                .expect(403);

        String next = app.read(
                app.made(app.post(card + "/replacement", "{'reason':'expires_soon'}")
                        .expect(201)),
                "id");
        assertThat(app.http().get("/v1/controls/cards/" + next).expect(200).findValuesAsText("origin"))
                .containsExactly("admin", "customer");
        World.ADMIN.delete(list).expect(204);
    }

    @Test
    void aStripeHoldThatClosesAheadOfItsCaptureKeepsItsRoom() {
        Shopper shopper = Shopper.at("stripe");
        limit(shopper, "'period':'all_time','amountCents':1000");
        List<Hook> closeAndCapture = shopper.issuer().capture(shopper.buy(1_000), 1_000, true);
        shopper.issuer()
                .deliver(closeAndCapture.stream()
                        .filter(hook -> hook.body().toString().contains("issuing_authorization.updated"))
                        .toList());
        await().until(() -> shopper.transactions().at("/0/holdCents").asLong() == 0);

        // It lasts only as long as the money does, which is read second in case the grace has just run out.
        long used = usage(shopper).at("/0/used").asLong();
        assertThat(used)
                .isGreaterThanOrEqualTo(
                        shopper.transactions().at("/0/movedCents").asLong());
        awaitUsed(shopper, "0");
        shopper.issuer().deliver(closeAndCapture);
        awaitUsed(shopper, "1000");
    }

    @Test
    void aControlInShadowModeOnlyRecordsAndCanBeBacktestedAndSwitchedOn() {
        Shopper shopper = Shopper.at("basic");
        LongStream.of(600, 600, 300).forEach(shopper::buy);
        String limit = limit(shopper, "'period':'hours_24','amountCents':1000,'mode':'shadow'");
        JsonNode backtest = API.get("/v1/controls/backtests/" + limit).expect(200);
        assertThat(Stream.of("requests", "declined", "declinedCents")
                        .map(field -> backtest.get(field).asLong()))
                .containsExactly(3L, 1L, 600L);

        shopper.buy(100);
        assertThat(API.get("/v1/controls/shadow-declines?controlId=" + limit)
                        .expect(200)
                        .findValues("transactionId"))
                .containsExactly(shopper.transactions().at("/0/id"));
        API.patch(LIMITS + "/" + limit, Map.of("mode", "enforced")).expect(200);
        assertThat(shopper.reasonFor(100)).isEqualTo("spending_limit");

        for (String scope : List.of(
                "'non_business_cards'",
                "'partner_cardholders'",
                "'partner_cards_default'",
                "'cardholder','scopeId':'" + shopper.holder().customerId() + "'")) {
            String wide = make(LIMITS, "{'scope':%s,'period':'monthly','count':0,'mode':'shadow'}", scope);
            assertThat(API.get("/v1/controls/backtests/" + wide)
                            .expect(200)
                            .get("declined")
                            .asLong())
                    .as(scope)
                    .isGreaterThanOrEqualTo(4);
            API.delete(LIMITS + "/" + wide).expect(204);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            limits | 'period':'daily','amountCents':1,'count':1                                            | count
            limits | 'period':'transaction','count':1                                                      | count
            limits | 'period':'daily'                                                                      | amountCents
            limits | 'period':'daily','amountCents':-1                                                     | amountCents
            limits | 'period':'fortnightly','count':1                                                      | period
            limits | 'period':'daily','count':1,'scopeId':'card_1'                                         | scopeId
            limits | 'period':'daily','count':1,'conditions':[{'include':['US']}]                          | conditions.0.type
            limits | 'period':'daily','count':1,'conditions':[{'type':'merchant_country','include':['XX']}] | conditions.0.include.0
            lists  | 'type':'merchant_category','exclude':['5411','54a1']                                  | exclude.1
            lists  | 'type':'merchant_category','exclude':[742,'799']                                      | exclude.1
            lists  | 'type':'merchant_category','exclude':[null]                                           | exclude.0
            lists  | 'type':'merchant_category','exclude':[]                                               | exclude
            lists  | 'type':'entry_mode','include':['chip'],'exclude':['online']                           | include""")
    void aBadControlNamesItsField(String kind, String fields, String field) {
        assertThat(API.post("/v1/controls/" + kind, World.json("{'scope':'partner_cards',%s}", fields))
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo(field);
    }

    @Test
    void aBlockedCardAndAnExpiredOneSaySo() {
        Shopper shopper = Shopper.at("basic");
        String card = "/v1/cards/" + shopper.holder().cardId();
        API.patch(card, Map.of("expiry", "2020-01")).expect(200);
        assertThat(shopper.reasonFor(100)).isEqualTo("card_expired");
        World.ADMIN.patch(card, Map.of("status", "blocked")).expect(200);
        assertThat(shopper.reasonFor(100)).isEqualTo("card_blocked");
        assertThat(lastReasons(shopper).at("/0/message").asText()).contains("Contact us");
    }
}
