package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.cardholders.Cardholders;
import io.swipeline.sandbox.cardholders.Onboarding;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.rain.RainCards;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.state.Credentials;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A customer's app: their token with every scope, and their wallet's key. */
record App(CustomerId id, AccountId account, String walletKey, Http http) {

    private static final AtomicInteger NUMBERS = new AtomicInteger(1_001);

    /** A customer who has done nothing yet. */
    static App fresh() {
        String key = Credentials.privateKey();
        return of(new Wallet(World.PARTS.anvil(), key).address(), key);
    }

    static App of(WalletAddress wallet, String key) {
        Cardholders.Customer customer = World.PARTS.cardholders().enrol(wallet, FundingMode.DRAW_FIRST);
        return new App(customer.id(), customer.accountId(), key, withToken(customer.id(), List.of(Scope.values())));
    }

    static App of(Shopper shopper) {
        Cardholder holder = shopper.holder();
        return new App(
                holder.customerId(), holder.accountId(), holder.walletKey(), World.API.withKey(holder.sessionToken()));
    }

    /** One who can be issued any card. */
    static App approved() {
        App app = fresh().withNumber();
        new Onboarding(app.http).approve(app.id);
        return app;
    }

    static Http withToken(CustomerId customer, List<Scope> scopes) {
        return World.API.withKey(World.PARTS.cardholders().token(customer, scopes));
    }

    static String newNumber() {
        return "+1202555" + NUMBERS.getAndIncrement();
    }

    /** The code of a problem that has this status. */
    static String code(Reply reply, int status) {
        return reply.expect(status).path("code").asText();
    }

    static String codeSentTo(String number) {
        return World.API
                .get("/sandbox/sms?to=" + number)
                .expect(200)
                .at("/data/0/body")
                .asText()
                .substring(0, 6);
    }

    String path() {
        return "/v1/customers/" + id;
    }

    @FormatMethod
    Reply post(String path, @FormatString String body, Object... values) {
        return http.post(path, World.json(body, values));
    }

    String read(String path, String field) {
        return http.get(path).expect(200).path(field).asText();
    }

    void awaitStatus(String path, String status) {
        await().untilAsserted(() -> assertThat(read(path, "status")).isEqualTo(status));
    }

    App withNumber() {
        String number = newNumber();
        JsonNode sent = World.API
                .post(path() + "/mobile-number", Map.of("number", number))
                .expect(202);
        prove(sent, World.json("{'code':'%s'}", codeSentTo(number))).expect(200);
        return this;
    }

    String lastCode() {
        return codeSentTo(read(path(), "mobileNumber"));
    }

    JsonNode challenge(String purpose, String method) {
        return post("/v1/confirmations", "{'purpose':'%s','method':'%s'}", purpose, method)
                .expect(201);
    }

    JsonNode walletProof(JsonNode challenge) {
        return World.json(
                "{'signature':'%s'}",
                Wallet.personalSign(walletKey, challenge.get("message").asText()));
    }

    Reply prove(JsonNode challenge, JsonNode proof) {
        return http.post("/v1/confirmations/" + challenge.get("id").asText() + "/proof", proof);
    }

    /** A confirmation's token, by the wallet's signature. */
    String confirm(String purpose) {
        JsonNode challenge = challenge(purpose, "wallet");
        return prove(challenge, walletProof(challenge))
                .expect(200)
                .get("confirmationToken")
                .asText();
    }

    /** Returns the device's id. */
    String bind(Phone phone) {
        JsonNode binding =
                post("/v1/devices", "{'name':'Phone','key':'%s'}", phone.key()).expect(202);
        prove(binding.get("confirmation"), phone.proofOf(lastCode())).expect(200);
        return binding.get("deviceId").asText();
    }

    /** Returns the card's path once its issuer has made it. */
    String issue(String type) {
        return made(post("/v1/cards", "{'type':'%s'}", type).expect(201));
    }

    String made(JsonNode ordered) {
        String card = "/v1/cards/" + ordered.get("id").asText();
        await().until(() -> !read(card, "status").equals("processing"));
        return card;
    }

    /** Lets a day pass for the card, and returns what is printed on it. */
    JsonNode receive(String card) {
        World.change(
                Service.CARD_LIFECYCLE_SERVICE,
                "UPDATE cards SET activatable_at = now() WHERE id = '" + read(card, "id") + "'");
        JsonNode printed = World.API.get(card).expect(200);
        return World.json(
                "{'last4':%s,'expiry':'%s'}",
                printed.get("last4"),
                YearMonth.parse(printed.get("expiry").asText()).format(DateTimeFormatter.ofPattern("MM/yy")));
    }

    String activate(String card) {
        http.post(card + "/activation", receive(card)).expect(200);
        return card;
    }

    RainCards.Stored atRain(String card) {
        return World.RAIN.cards().get(read(card, "issuerCardId"));
    }

    String rainUser() {
        return read(path() + "/kyc", "issuerUserId");
    }

    /** Why a check of the card is declined; empty if it is not. */
    String checkCard(String card) {
        Issuer rain = World.PARTS.issuer("rain");
        return rain.send(rain.request(Sale.open("rain", read(card, "issuerCardId"), "Shop"), 0))
                .json()
                .path("rejectionCode")
                .asText();
    }
}
