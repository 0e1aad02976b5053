package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;

/** A cardholder with $1,000 locked, and their issuer. */
record Shopper(Cardholder holder, Issuer issuer, String currency) {

    Shopper(Cardholder holder, Issuer issuer) {
        this(holder, issuer, Money.USD);
    }

    static Shopper at(String issuer) {
        return at(issuer, FundingMode.DRAW_FIRST);
    }

    static Shopper at(String issuer, FundingMode mode) {
        return new Shopper(World.PARTS.cardholders().create(issuer, 100_000, mode), World.PARTS.issuer(issuer));
    }

    /** One who set this policy, which is the answer of its route, before opting in. */
    static Shopper underPolicy(Reply calls) {
        JsonNode call = calls.expect(200).at("/calls/0");
        return new Shopper(
                World.PARTS
                        .cardholders()
                        .create(
                                "basic",
                                100_000,
                                FundingMode.RESERVE_FIRST,
                                new Wallet.Step(
                                        call.get("to").asText(),
                                        call.get("data").asText())),
                World.PARTS.issuer("basic"));
    }

    Sale sale() {
        return Sale.open(holder.issuer(), holder.issuerCardId(), "Corner Bakery")
                .in(currency);
    }

    Reply swipe(long cents) {
        return issuer.send(issuer.request(sale(), cents));
    }

    /** Why a swipe was declined, in the basic protocol; empty if it was not. */
    String reasonFor(long cents) {
        return swipe(cents).expect(200).path("reason").asText();
    }

    /** An approved purchase, which the issuer has confirmed. */
    Sale buy(long cents) {
        Sale sale = sale();
        Reply reply = issuer.send(issuer.request(sale, cents));
        assertThat(issuer.approves(reply)).as(reply.text()).isTrue();
        issuer.deliver(issuer.decide(sale, cents, true));
        return sale;
    }

    Wallet wallet() {
        return new Wallet(World.PARTS.anvil(), holder.walletKey());
    }

    void addCollateral(long cents) {
        wallet().run(World.PARTS
                .hub()
                .mintAndLock(holder.wallet(), Usdc.ofCents(cents))
                .toArray(Wallet.Step[]::new));
    }

    void setCardStatus(String status) {
        World.API
                .patch("/v1/cards/" + holder.cardId(), World.json("{'status':'%s'}", status))
                .expect(200);
        World.PARTS.cardholders().awaitActiveCards(holder.accountId(), status.equals("active") ? 1 : 0);
    }

    /** Newest first. */
    JsonNode transactions() {
        return World.API
                .get("/v1/transactions?limit=200&accountId=" + holder.accountId())
                .expect(200)
                .get("data");
    }

    Usdc owes() {
        return World.PARTS.hub().owedBy(holder.wallet());
    }

    /** Waits until the chain shows this much, plus the fee on {@code feeOnCents}, and every transaction is at rest. */
    void awaitOwing(long cents, long feeOnCents) {
        Usdc expected = Usdc.ofCents(cents).plus(Usdc.feeOnCents(feeOnCents, World.FEE_BPS));
        await().ignoreExceptions().untilAsserted(() -> {
            assertThat(transactions()).allSatisfy(one -> {
                assertThat(one.get("movedCents")).isEqualTo(one.get("targetCents"));
                assertThat(one.get("movements").findValuesAsText("status")).doesNotContain("requested", "undone");
            });
            assertThat(owes()).isEqualTo(expected);
        });
    }
}
