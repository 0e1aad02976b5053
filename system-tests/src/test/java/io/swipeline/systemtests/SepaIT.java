package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.services.Replica;
import io.swipeline.sandbox.services.Service;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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

        Supplier<JsonNode> giveBack = () -> saver.giveBack(saver.read(paid, "id"));
        assertThat(List.of(
                        giveBack.get().get("repeated").asInt(),
                        giveBack.get().get("repeated").asInt()))
                .containsExactly(0, 1);
        assertThat(saver.read(paid, "status")).isEqualTo("returned");
        saver.awaitFunds(9_700, 9_700);
        World.assertBooksBalance();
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
}
