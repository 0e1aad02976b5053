package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Clock;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.cardholders.Savers;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.services.Service;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The holder of a cash account, with a card on it if it is a current one. */
record Saver(Cardholder holder, String path) {
    static final ZoneId BERLIN = Clock.ZONE;
    static final String PAYEE = "'recipientName':'Ana Díaz','recipientIban':'de75 5121 0800 1245 1261 99'";

    static Saver with(long cents) {
        Saver saver = of("basic", "EUR");
        saver.payIn(cents, "A Stranger");
        return saver;
    }

    static Saver of(String issuer, String currency) {
        Cardholder holder = World.PARTS.savers().create(issuer, currency, "Dr. Jörg Müller");
        return new Saver(holder, "/v1/accounts/" + holder.accountId());
    }

    /** Moves the clock to the next time that it is so, and returns that day. */
    static LocalDate skipTo(TemporalAdjuster day, String time) {
        LocalDate date = today().plusDays(1).with(day);
        World.PARTS
                .clock()
                .advanceTo(date.atTime(LocalTime.parse(time)).atZone(BERLIN).toInstant());
        return date;
    }

    static LocalDate today() {
        return LocalDate.ofInstant(World.PARTS.clock().now(), BERLIN);
    }

    /** To a Wednesday's noon, and past any holiday on it. */
    static void skipToARun() {
        LocalDate date;
        do {
            date = skipTo(TemporalAdjusters.nextOrSame(DayOfWeek.WEDNESDAY), "12:00");
        } while (Set.of("01-01", "05-01", "12-25", "12-26")
                .contains(date.toString().substring(5)));
    }

    /** Another account of the same holder. */
    Saver open(String kind) {
        return new Saver(
                holder,
                "/v1/accounts/"
                        + World.API
                                .post(
                                        "/v1/accounts",
                                        Savers.application(holder.customerId(), "eur", kind, "Dr. Jörg Müller"))
                                .expect(201)
                                .get("id")
                                .asText());
    }

    /** The bank returns the transfer. */
    JsonNode giveBack(String transferId) {
        return World.API
                .post("/sandbox/bank/returns", Map.of("accountId", id(), "transferId", transferId))
                .expect(200);
    }

    Shopper shopper() {
        return new Shopper(holder, World.PARTS.issuer(holder.issuer()), read("", "currency"));
    }

    Http app() {
        return World.API.withKey(holder.sessionToken());
    }

    String id() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    JsonNode get(String route) {
        return World.API.get(path + route).expect(200);
    }

    String read(String route, String field) {
        return get(route).path(field).asText();
    }

    @FormatMethod
    Reply post(String route, @FormatString String body, Object... values) {
        return World.API.post(path + route, World.json(body, values));
    }

    void payIn(long cents, String from) {
        World.API
                .post("/sandbox/bank/pay-ins", Map.of("accountId", id(), "amountCents", cents, "name", from))
                .expect(200);
    }

    /** Returns how the change request ended. */
    String confirm(JsonNode pending) {
        return World.PARTS
                .savers()
                .confirm(pending.get("changeRequestId").asText(), holder.walletKey())
                .get("status")
                .asText();
    }

    /** Returns the id of what was ordered. */
    String confirmed(Reply asked) {
        assertThat(confirm(asked.expect(202))).isEqualTo("completed");
        return asked.json().get("id").asText();
    }

    String transfer(long cents) {
        return "/transfers/" + confirmed(post("/transfers", "{%s,'amountCents':%d}", PAYEE, cents));
    }

    /** A transfer that is in a file which the bank has not had. The file has no other. */
    JsonNode executed(long cents) {
        skipToARun();
        await().until(() -> World.PARTS
                .postgres()
                .query(
                        Service.LEDGER_SERVICE.database(),
                        "SELECT FROM transfers WHERE status = 'accepted' AND run_at <= '"
                                + World.PARTS.clock().now() + "'")
                .isEmpty());
        World.PARTS.bank().run();
        String transfer = transfer(cents);
        World.PARTS.clock().advanceTo(Instant.parse(read(transfer, "runAt")));
        awaitField(transfer, "status", "executed");
        return get(transfer);
    }

    /** Returns the seizure's path. */
    String seize(long cents) {
        return path + "/seizures/"
                + World.ADMIN
                        .post(
                                path + "/seizures",
                                World.json(
                                        "{'amountCents':%d,'authority':'Court','caseNumber':'7 M 1/26','creditorName':'Tax office','creditorIban':'%s'}",
                                        cents, Bank.STRANGER.iban()))
                        .expect(201)
                        .get("id")
                        .asText();
    }

    void awaitField(String route, String field, Object expected) {
        await().untilAsserted(() ->
                assertThat(read(route, field)).as(route + " " + field).isEqualTo(expected.toString()));
    }

    void awaitFunds(long balanceCents, long availableCents) {
        await().untilAsserted(() -> {
            JsonNode account = get("");
            assertThat(List.of(
                            account.get("balanceCents").asLong(),
                            account.get("availableCents").asLong()))
                    .containsExactly(balanceCents, availableCents);
        });
    }

    /** Has everything that is accepted executed, and paid by the bank. */
    void clear() {
        skipToARun();
        await().until(() -> get("/transfers?status=accepted").get("data").isEmpty());
        World.API.post("/sandbox/bank/run", Map.of()).expect(200);
    }
}
