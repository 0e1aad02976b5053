package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.services.Service;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClosuresIT {
    @Test
    void aClosureWaitsForCardsAndDirectDebitsSurvivesACrashAndPaysOut() {
        Saver saver = Saver.with(10_000);
        Shopper shopper = saver.shopper();
        shopper.issuer().deliver(shopper.issuer().capture(shopper.buy(1_000), 1_000, true));
        World.API
                .post("/sandbox/bank/direct-debits", Map.of("accountId", saver.id(), "amountCents", 500))
                .expect(200);
        String timed = "/transfers/"
                + saver.confirmed(saver.post(
                        "/transfers",
                        "{%s,'amountCents':1,'executeOn':'%s'}",
                        Saver.PAYEE,
                        Saver.today().plusDays(9)));
        saver.awaitFunds(8_500, 8_500);
        assertThat(code(saver.post("/closures", "{'reason':'customer_wish'}"), 409))
                .isEqualTo("balance_not_zero");
        saver.post("/reference-accounts", "{'iban':'%s'}", Bank.STRANGER.iban()).expect(201);

        String closure = "/closures/"
                + saver.app()
                        .post(saver.path() + "/closures", Map.of("reason", "ACCOUNT_REVOCATION"))
                        .expect(201)
                        .get("id")
                        .asText();
        assertThat(saver.read(timed, "status")).isEqualTo("canceled");
        App.of(shopper).awaitStatus("/v1/cards/" + saver.holder().cardId(), "blocked");
        saver.awaitField(closure, "waitingFor", "card_settlements");
        World.process(Service.LEDGER_SERVICE).signal("KILL");
        World.PARTS.clock().advance(Duration.ofDays(45));
        await().ignoreExceptions().until(() -> saver.read(closure, "waitingFor").equals("direct_debits"));
        World.PARTS.clock().advance(Duration.ofDays(11));
        saver.awaitField(closure, "waitingFor", "final_payout");
        saver.clear();
        World.PARTS.clock().advance(Duration.ofHours(1));

        saver.awaitField("", "status", "closed");
        saver.awaitFunds(0, 0);
        await().untilAsserted(() -> assertThat(Topics.read(Topic.ACCOUNTS, saver.read(closure, "id")).stream()
                        .map(event -> Json.read(event.value(), JsonNode.class)
                                .get("status")
                                .asText())
                        .distinct())
                .containsExactly("confirmed", "in_progress", "completed"));

        saver.giveBack(
                saver.get("/transfers?kind=final_payout").at("/data/0/id").asText());
        World.ADMIN
                .post(saver.path() + "/closures", Map.of("reason", "customer_wish_internal"))
                .expect(201);
        saver.awaitFunds(8_500, 0);
    }

    @Test
    void anOrdinaryClosureGivesNoticeAndCanBeRevokedOrFail() {
        List<Saver> savers = Together.run(4, () -> Saver.of("basic", "EUR"));
        BiFunction<Integer, String, String> close = (n, reason) -> "/closures/"
                + World.ADMIN
                        .post(savers.get(n).path() + "/closures", Map.of("reason", reason))
                        .expect(201)
                        .get("id")
                        .asText();
        savers.get(1).payIn(1, "A Stranger");
        Shopper debtor = savers.get(2).shopper();
        debtor.issuer().deliver(debtor.issuer().capture(debtor.sale(), 1, true));
        savers.get(2).awaitFunds(-1, -1);
        List<String> closures = List.of(
                close.apply(0, "wrong_account_type"),
                close.apply(1, "kyc_ordinary_internal"),
                close.apply(2, "relationship_termination"),
                close.apply(3, "insolvency_ordinary_internal"));
        assertThat(savers.get(0).read(closures.get(0), "legalClosureDate"))
                .isEqualTo(Saver.today().plusMonths(2).toString());
        savers.get(0).post(closures.get(0) + "/confirmation", "{}").expect(200);
        World.ADMIN.delete(savers.get(0).path() + closures.get(0)).expect(200);

        World.PARTS.clock().advance(Duration.ofDays(63));

        savers.get(1).awaitField(closures.get(1), "failure", "positive_balance");
        savers.get(2).awaitField(closures.get(2), "failure", "negative_balance");
        savers.get(3).awaitField(closures.get(3), "failure", "forced_failure");
        assertThat(code(
                        savers.get(3).app().post(savers.get(3).path() + "/closures", Map.of("reason", "customer_wish")),
                        409))
                .isEqualTo("account_blocked");
        assertThat(savers.get(0).read("", "status")).isEqualTo("active");
        assertThat(code(savers.get(0).post("/closures", "{'reason':'account_revocation'}"), 409))
                .isEqualTo("revocation_window_closed");
        savers.get(0)
                .post("/closures", "{'reason':'compliance_immediate_internal'}")
                .expect(403);
    }

    @Test
    void aSeizureComesBeforeTheFinalPayoutWhichGoesToTheAccountLinkedLast() {
        Saver saver = Saver.with(5_000);
        Saver.skipTo(TemporalAdjusters.nextOrSame(DayOfWeek.SATURDAY), "10:00");
        String order = "/standing-orders/"
                + saver.confirmed(saver.post(
                        "/standing-orders",
                        "{'payment':{%s,'amountCents':1},'recurrence':{'frequency':'weekly','firstDate':'%s'}}",
                        Saver.PAYEE,
                        Saver.today().plusDays(30)));
        Function<String, String> link = iban -> saver.post("/reference-accounts", "{'iban':'%s'}", iban)
                .expect(201)
                .get("id")
                .asText();
        List<String> linked = Stream.of(Bank.STRANGER.iban(), "DE02120300000000202051", Bank.STRANGER.iban())
                .map(link)
                .toList();
        assertThat(linked.get(2)).isEqualTo(linked.get(0));
        World.API
                .delete(saver.path() + "/reference-accounts/" + link.apply("DE02500105170137075030"))
                .expect(204);
        String closure = "/closures/"
                + saver.post("/closures", "{'reason':'customer_wish'}")
                        .expect(201)
                        .get("id")
                        .asText();
        assertThat(saver.read(order, "status")).isEqualTo("canceled");
        saver.awaitField(closure, "waitingFor", "final_payout");

        String seizure = saver.seize(2_000);
        assertThat(saver.get("/transfers?kind=final_payout").findValuesAsText("reason"))
                .containsExactly("seized");
        World.PARTS.clock().advance(Duration.ofHours(1));
        saver.awaitField(closure, "waitingFor", "seizures");
        World.ADMIN.post(seizure + "/fulfilment", Map.of()).expect(200);
        World.PARTS.clock().advance(Duration.ofHours(1));
        saver.awaitField(closure, "waitingFor", "reservations");
        assertThat(World.ADMIN.delete(seizure).expect(200).get("paidCents").asLong())
                .isZero();
        World.PARTS.clock().advance(Duration.ofHours(1));
        saver.awaitField(closure, "waitingFor", "final_payout");

        JsonNode payout = saver.get("/transfers?status=accepted").at("/data/0/payment");
        assertThat(payout.get("amountCents") + " " + payout.get("recipientIban").asText())
                .isEqualTo("5000 " + Bank.STRANGER.iban());
        assertThat(World.ADMIN
                        .delete(saver.path() + closure)
                        .expect(200)
                        .get("failure")
                        .asText())
                .isEqualTo("forced_failure");
        saver.awaitFunds(5_000, 5_000);
    }

    @Test
    void aClosureWaitsForTheBankAndOneThatIsOvertakenFails() {
        Saver saver = Saver.with(100);
        String notice = "/closures/"
                + saver.post("/closures", "{'reason':'relationship_termination'}")
                        .expect(201)
                        .get("id")
                        .asText();
        saver.executed(100);
        String closure = "/closures/"
                + saver.post("/closures", "{'reason':'customer_wish'}")
                        .expect(201)
                        .get("id")
                        .asText();
        saver.awaitField(closure, "waitingFor", "payments_under_way");

        World.PARTS.clock().advance(Duration.ofDays(63));
        saver.awaitField(notice, "failure", "account_inactive");
        World.PARTS.bank().run();
        World.PARTS.clock().advance(Duration.ofHours(1));
        saver.awaitField(closure, "status", "completed");
    }
}
