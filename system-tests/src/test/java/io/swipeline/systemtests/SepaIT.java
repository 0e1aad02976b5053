package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Movement;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.services.Replica;
import io.swipeline.sandbox.services.Service;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SepaIT {
    private static final Bank BANK = World.PARTS.bank();

    @Test
    void aTransferWaitsOutTheWeekendAndIsThenPaidRejectedOrReturned() {
        Saver saver = Saver.with(10_000);
        Saver friend = Saver.of("basic", "EUR");
        Saver.skipTo(TemporalAdjusters.nextOrSame(DayOfWeek.SATURDAY), "10:00");
        String paid = saver.transfer(1_000);
        String canceled = saver.transfer(500);
        String rejected = "/transfers/"
                + saver.confirmed(saver.post(
                        "/transfers",
                        "{'recipientName':'Reject & <Co>','recipientIban':'%s','amountCents':2000}",
                        Bank.STRANGER.iban()));
        saver.confirmed(saver.post(
                "/transfers",
                "{'recipientName':'Friend','recipientIban':'%s','amountCents':300,'description':'Für Blumen'}",
                friend.read("", "iban")));
        saver.app().delete(saver.path() + canceled).expect(200);
        ZonedDateTime run = Instant.parse(saver.read(paid, "runAt")).atZone(Saver.BERLIN);
        assertThat(run.getHour()).isEqualTo(7);
        assertThat(run.getDayOfWeek()).isIn(DayOfWeek.MONDAY, DayOfWeek.TUESDAY, DayOfWeek.WEDNESDAY);
        saver.awaitFunds(10_000, 6_700);

        World.PARTS.clock().advanceTo(run.toInstant());
        saver.awaitFunds(6_700, 6_700);
        saver.app().delete(saver.path() + paid).expect(409);
        BANK.run();
        assertThat(saver.read(rejected, "status") + " " + saver.read(rejected, "reason"))
                .isEqualTo("rejected AC01");
        assertThat(friend.get("/bookings").at("/data/0/description").asText()).isEqualTo("Fuer Blumen");
        assertThat(friend.get("/bookings").at("/data/0/counterpartyIban").asText())
                .isEqualTo(saver.read("", "iban"));

        Supplier<JsonNode> giveBack = () -> World.API
                .post("/sandbox/bank/returns", Map.of("accountId", saver.id(), "transferId", saver.read(paid, "id")))
                .expect(200);
        assertThat(List.of(
                        giveBack.get().get("repeated").asInt(),
                        giveBack.get().get("repeated").asInt()))
                .containsExactly(0, 1);
        assertThat(saver.read(paid, "status")).isEqualTo("returned");
        saver.awaitFunds(9_700, 9_700);
        World.assertBooksBalance();
    }

    @Test
    void aReturnLessTheBanksChargesGivesAllOfItBack() {
        Saver saver = Saver.with(1_000);
        String transfer = saver.transfer(1_000);
        saver.clear();
        String id = saver.read(transfer, "id").replace('_', '-');
        String file = Bank.camt(
                false, List.of(new Movement("R" + id, true, 700, id, Bank.STRANGER, Bank.STRANGER, "", "AC04", null)));

        JsonNode taken = BANK.deliver(
                file.replace("</Refs>", "</Refs><AmtDtls><InstdAmt><Amt Ccy='EUR'>10.00</Amt></InstdAmt></AmtDtls>"));

        assertThat(taken.at("/notes/0").asText()).contains("-300 cents");
        saver.awaitFunds(1_000, 1_000);
    }

    @Test
    void timedAndStandingOrdersAreMadeOnceAndCatchUpAcrossReplicas() {
        Saver saver = Saver.with(3_500);
        LocalDate first = Saver.today().plusMonths(1).withDayOfMonth(1);
        String timed = "/transfers/"
                + saver.confirmed(
                        saver.post("/transfers", "{%s,'amountCents':9000,'executeOn':'%s'}", Saver.PAYEE, first));
        String order = saver.confirmed(saver.post(
                "/standing-orders",
                "{'payment':{%s,'amountCents':1000},'recurrence':{'frequency':'monthly','firstDate':'%s','monthEnd':true}}",
                Saver.PAYEE,
                first));
        assertThat(saver.read(timed, "status")).isEqualTo("scheduled");
        saver.awaitFunds(3_500, 3_500);

        Replica second = World.SANDBOX.addReplica(Service.LEDGER_SERVICE);
        try {
            Saver.skipTo(first.plusMonths(4), "01:00");
            saver.awaitField("/standing-orders/" + order, "made", 4);
            saver.clear();
        } finally {
            World.SANDBOX.removeReplica(second);
        }

        JsonNode made = saver.get("/transfers?orderId=" + order);
        assertThat(made.findValuesAsText("executeOn"))
                .containsExactlyElementsOf(IntStream.of(4, 3, 2, 1)
                        .mapToObj(
                                months -> first.plusMonths(months).minusDays(1).toString())
                        .toList());
        assertThat(made.findValuesAsText("status")).containsExactly("declined", "executed", "executed", "executed");
        assertThat(saver.read(timed, "reason")).isEqualTo("insufficient_funds");
        saver.app().delete(saver.path() + "/standing-orders/" + order).expect(200);
    }

    @Test
    void aBatchOfAThousandFromASpreadsheetIsReservedWholeOrNotAtAll() {
        Saver saver = Saver.with(1_500_000);
        String rows = ("Jürgen;de75 5121 0800 1245 1261 99;12,50;" + "x".repeat(140) + "\r\n").repeat(1_000);
        Function<String, Reply> upload = text -> saver.app()
                .with("Content-Type", "text/csv")
                .send(
                        "POST",
                        saver.path() + "/batches/csv",
                        ("Payroll\r\n\r\nNAME;Iban;Amount;Description\r\n" + text).getBytes(StandardCharsets.UTF_16));
        assertThat(upload.apply(rows.replaceFirst("12,50", "1,250"))
                        .expect(400)
                        .get("detail")
                        .asText())
                .startsWith("Line 4: amount is ambiguous");
        JsonNode overtaken = upload.apply(rows).expect(202);

        String batch = saver.confirmed(upload.apply(rows));
        assertThat(saver.confirm(overtaken)).isEqualTo("failed");
        assertThat(saver.get("/transfers?orderId=" + overtaken.get("id").asText())
                        .findValuesAsText("status"))
                .containsOnly("declined");
        saver.clear();

        saver.awaitFunds(250_000, 250_000);
        assertThat(saver.get("/transfers?limit=200&orderId=" + batch).findValuesAsText("settled"))
                .containsOnly("true");
    }

    @Test
    void aFileIsBookedOnceAndABadOneNotAtAll(@TempDir Path folder) throws IOException {
        Saver saver = Saver.of("basic", "EUR");
        Movement payIn = Movement.payIn(
                new Movement.Party("Søren & Co", Bank.STRANGER.iban()), saver.read("", "iban"), 1_234, "Rent");
        String file = Bank.camt(false, List.of(payIn, Movement.payIn(Bank.STRANGER, Bank.IBAN, 1, "For nobody")));
        Function<String, String> refusal = xml -> World.ADMIN
                .send("POST", "/v1/bank-files", xml.getBytes(UTF_8))
                .expect(400)
                .get("detail")
                .asText();
        Path secret = Files.writeString(folder.resolve("secret"), "secret");

        assertThat(refusal.apply(
                        file.replace("<Document", "<!DOCTYPE d [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><Document")
                                .replace("Rent", "&x;")))
                .contains("DOCTYPE");
        assertThat(refusal.apply(file.substring(0, file.length() - 30))).contains("well-formed");
        assertThat(refusal.apply(file.replace(">0.01<", ">0.011<"))).contains("whole cents");
        assertThat(refusal.apply(file.replaceFirst(Bank.IBAN, Bank.STRANGER.iban())))
                .contains("another account");
        assertThat(BANK.deliver(Bank.camt(true, List.of(payIn))
                                .replace("<NtryDtls>", "<NtryDtls><Btch><NbOfTxs>3</NbOfTxs></Btch>"))
                        .at("/notes/0")
                        .asText())
                .contains("collective");
        saver.awaitFunds(0, 0);

        assertThat(Together.run(3, () -> BANK.deliver(file)).stream().distinct())
                .singleElement()
                .satisfies(taken -> assertThat(taken.get("unmatched").asInt()).isOne());
        String older = Bank.camt(true, List.of(payIn))
                .replace("001.08", "001.02")
                .replaceAll("</?Pty>", "")
                .replace("<Cd>BOOK</Cd>", "BOOK");
        assertThat(World.ADMIN
                        .send(
                                "POST",
                                "/v1/bank-files",
                                older.replace("UTF-8", "UTF-16").getBytes(StandardCharsets.UTF_16))
                        .expect(201)
                        .get("repeated")
                        .asInt())
                .isOne();
        assertThat(saver.get("/bookings").findValuesAsText("counterpartyName")).containsExactly("Søren & Co");
    }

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

        World.API
                .post(
                        "/sandbox/bank/returns",
                        Map.of(
                                "accountId",
                                saver.id(),
                                "transferId",
                                saver.get("/transfers?kind=final_payout").at("/data/0/id")))
                .expect(200);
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
}
