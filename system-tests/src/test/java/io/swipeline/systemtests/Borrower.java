package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import java.util.List;
import java.util.Map;

/** A shopper who also uses the routes of their credit line, and sends what those hand out. */
record Borrower(Shopper shopper) {

    static Borrower fresh() {
        return new Borrower(Shopper.at("basic"));
    }

    /** One whose card Rain's stand-in has issued, and who has a deposit contract there. */
    static Borrower prefunded() {
        return new Borrower(Shopper.at("rain", FundingMode.PREFUNDED));
    }

    AccountId account() {
        return shopper.holder().accountId();
    }

    Http app() {
        return App.of(shopper).http();
    }

    String path() {
        return "/v1/credit-lines/" + account();
    }

    JsonNode line() {
        return app().get(path()).expect(200);
    }

    Reply calls(String kind, String body) {
        return app().post(path() + "/calls/" + kind, World.json("%s", body));
    }

    void send(String kind, String body) {
        send(calls(kind, body).expect(200).get("calls"));
    }

    void send(JsonNode calls) {
        World.API
                .post(
                        "/sandbox/transactions",
                        Map.of("walletKey", shopper.holder().walletKey(), "calls", calls))
                .expect(200);
    }

    void mint(long cents) {
        World.API
                .post("/sandbox/usdc", Map.of("accountId", account(), "amountCents", cents))
                .expect(200);
    }

    Usdc debt() {
        return World.PARTS.hub().position(shopper.holder().wallet()).debt();
    }

    void awaitLine(String pointer, Object expected) {
        await().untilAsserted(() ->
                assertThat(line().at(pointer).asText()).as(pointer).isEqualTo(expected.toString()));
    }

    long booked(String ledgerAccount) {
        return World.API
                .get("/v1/ledger/balances?ledgerAccount=" + account() + ":" + ledgerAccount)
                .expect(200)
                .at("/data/0/amountUnits")
                .asLong();
    }

    /** It reads nothing from credit-service, which must therefore have followed the chain by itself. */
    void awaitBooksMatchingTheHub() {
        await().untilAsserted(() -> {
            Hub.Position position = World.PARTS.hub().position(shopper.holder().wallet());
            assertThat(-booked("credit-line")).isEqualTo(position.debt().units());
            assertThat(booked("collateral")).isEqualTo(position.collateral().units() / Usdc.UNITS_PER_CENT);
        });
    }

    List<String> alerts() {
        return Topics.read(Topic.CREDIT_LINES, account()).stream()
                .map(event ->
                        Json.read(event.value(), JsonNode.class).path("alert").asText())
                .filter(alert -> !alert.isEmpty())
                .toList();
    }
}
