package io.swipeline.systemtests;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Scope;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.cardholders.Companies;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Reply;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A business, as the program's app sees it. */
record Firm(BusinessId id) {
    static final Companies COMPANIES = World.PARTS.companies();
    static final String FIGURES =
            "'desiredLimitCents':2000000,'annualTurnoverCents':30000000,'totalAssetsCents':9000000,'totalEquityCents':4000000,'otherCardLimitsCents':500000";

    static Firm register(String name) {
        return new Firm(new BusinessId(World.API
                .post("/v1/businesses", Companies.business(name))
                .expect(201)
                .get("id")
                .asText()));
    }

    /** The codes in a 409. */
    static List<String> missing(Reply refused) {
        return refused.expect(409).get("missing").findValuesAsText("code");
    }

    static JsonNode mandate(String name) {
        return World.json(
                "{'name':'%s','iban':'%s','mandateNumber':'SWIPEL%s','mandateSignedOn':'2026-01-05'}",
                name, Bank.STRANGER.iban(), Randoms.hex(15).substring(1));
    }

    String path() {
        return "/v1/businesses/" + id;
    }

    JsonNode get(String route) {
        return World.API.get(path() + route).expect(200);
    }

    @FormatMethod
    Reply post(String route, @FormatString String body, Object... values) {
        return World.API.post(path() + route, World.json(body, values));
    }

    @FormatMethod
    Reply put(String route, @FormatString String body, Object... values) {
        return World.API.put(path() + route, World.json(body, values));
    }

    Reply upload(String type, byte[] file) {
        return World.API.send("POST", path() + "/documents?type=" + type, file);
    }

    String person(String lastName) {
        return World.API
                .post(path() + "/people", Companies.person(lastName, null))
                .expect(201)
                .get("id")
                .asText();
    }

    /** What it lacks of that code, as each one's subject. */
    List<String> lacks(String code) {
        return get("/onboarding")
                .get("missing")
                .valueStream()
                .filter(one -> one.get("code").asText().equals(code))
                .map(one -> one.get("subjectId").asText())
                .toList();
    }

    /** Returns the application's path. */
    String apply(String repayment) {
        return "/v1/credit-applications/"
                + World.API
                        .post(
                                "/v1/credit-applications",
                                World.json("{'businessId':'%s','repayment':%s,'figures':{%s}}", id, repayment, FIGURES))
                        .expect(201)
                        .get("id")
                        .asText();
    }

    /** Finalizes it, with a reference account in that name and a limit of 10,000 euros. Returns its account. */
    static Saver open(String application, String debtor) {
        String account = World.API
                .post(application + "/finalization", Map.of())
                .expect(200)
                .get("accountId")
                .asText();
        World.API.put(application + "/reference-account", mandate(debtor)).expect(200);
        World.API.put(application + "/limit", Map.of("limitCents", 1_000_000)).expect(200);
        return new Saver(null, "/v1/accounts/" + account);
    }

    static Reply link(Companies.Member member, Saver account) {
        return World.API.post(
                "/v1/cards",
                Map.of(
                        "customerId",
                        member.customerId(),
                        "accountId",
                        account.id(),
                        "issuer",
                        "basic",
                        "issuerCardId",
                        UUID.randomUUID().toString()));
    }

    static Shopper card(Companies.Member member, Saver account) {
        JsonNode card = link(member, account).expect(201);
        Cardholder holder = new Cardholder(
                member.customerId(),
                new AccountId(account.id()),
                new CardId(card.get("id").asText()),
                "basic",
                card.get("issuerCardId").asText(),
                new Wallet(World.PARTS.anvil(), member.walletKey()).address(),
                member.walletKey(),
                World.PARTS.cardholders().token(member.customerId(), List.of(Scope.values())));
        Shopper shopper = new Shopper(holder, World.PARTS.issuer("basic"), Money.EUR);
        await().until(() -> shopper.reasonFor(0).isEmpty());
        return shopper;
    }
}
