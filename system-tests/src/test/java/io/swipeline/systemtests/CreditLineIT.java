package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Sale;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CreditLineIT {

    private static void hub(String route, String field, Object value) {
        World.API.post("/sandbox/hub/" + route, Map.of(field, value)).expect(200);
    }

    private static void advance(int days) {
        hub("clock", "advanceSeconds", Duration.ofDays(days).toSeconds());
    }

    @Test
    void aWalletThatHasDoneNothingIsTakenToItsFirstSwipeAndOutAgainByTheCalls() {
        App app = App.fresh();
        String card = UUID.randomUUID().toString();
        Cardholder holder = new Cardholder(
                app.id(),
                app.account(),
                World.PARTS.cardholders().link(app.id(), "basic", card),
                "basic",
                card,
                new WalletAddress(app.read(app.path(), "wallet")),
                app.walletKey(),
                World.PARTS.cardholders().token(app.id(), List.of(Scope.values())));
        Borrower borrower = new Borrower(new Shopper(holder, World.PARTS.issuer("basic")));
        borrower.awaitLine("/operator/status", "not_opted_in");
        borrower.mint(20_000);

        borrower.send("lock", "{'amountCents':10000}");
        assertThat(borrower.shopper().reasonFor(100)).isEqualTo("delegation_missing");
        borrower.send("opt-in", "{}");
        assertThat(borrower.calls("opt-in", "{}").expect(200).get("calls")).isEmpty();
        borrower.awaitLine("/spendableCents", 7_079);
        assertThat(borrower.shopper().reasonFor(7_080)).isEqualTo("low_health_factor");
        Sale sale = borrower.shopper().buy(4_000);

        borrower.awaitLine("/holdCents", 4_000);
        assertThat(code(borrower.calls("unlock", "{'amountCents':4400}"), 409)).isEqualTo("holds_uncovered");
        borrower.shopper().issuer().deliver(borrower.shopper().issuer().capture(sale, 4_000, true));
        borrower.awaitLine("/holdCents", 0);
        assertThat(code(borrower.calls("unlock", "{'amountCents':5600}"), 409)).isEqualTo("debt_uncovered");
        borrower.send("unlock", "{'amountUnits':'44000000'}");
        await().until(borrower::alerts, List.of("health_at_risk")::equals);
        borrower.send("repay", "{'amountCents':1500}");
        borrower.awaitBooksMatchingTheHub();
        assertThat(borrower.debt()).isEqualTo(new Usdc(25_200_000));
        assertThat(Instant.parse(borrower.line().get("dueAt").asText()))
                .isCloseTo(Instant.now().plus(Duration.ofDays(37)), within(5, ChronoUnit.MINUTES));

        borrower.send("revoke", "{}");
        await().until(borrower::alerts, List.of("health_at_risk", "revocation")::equals);
        assertThat(borrower.line().get("spendableCents").asLong()).isZero();
        assertThat(borrower.shopper().reasonFor(100)).isEqualTo("delegation_missing");
        assertThat(code(borrower.calls("opt-in", "{}"), 409)).isEqualTo("revocation_pending");
        borrower.shopper()
                .issuer()
                .deliver(borrower.shopper().issuer().capture(borrower.shopper().sale(), 200, true));
        await().until(() -> borrower.debt().equals(new Usdc(27_210_000)));
    }

    @Test
    void aFallingPriceIsAlertedAndALiquidationIsBooked() {
        Borrower borrower = Borrower.fresh();
        borrower.shopper().buy(70_000);
        try {
            hub("price", "priceBps", 7_000);
            await().until(() -> borrower.alerts().equals(List.of("health_at_risk")));
            assertThat(borrower.shopper().reasonFor(1)).isEqualTo("insufficient_credit");

            World.API
                    .post("/sandbox/hub/liquidations", Map.of("accountId", borrower.account(), "amountCents", 35_000))
                    .expect(200);
            borrower.awaitBooksMatchingTheHub();
            assertThat(borrower.booked("collateral")).isEqualTo(34_650);
            assertThat(borrower.debt()).isEqualTo(Usdc.ofCents(35_350));
        } finally {
            hub("price", "priceBps", 10_000);
        }
    }

    @Test
    void aDebtFallsDueAndIsRepaidByAllowanceOrPermitOrElseGoesOverdue() {
        List<Borrower> all = Together.run(3, Borrower::fresh);
        all.forEach(one -> one.shopper().buy(10_000));
        all.forEach(one -> one.mint(20_000));
        Borrower late = all.get(0);
        Borrower byAllowance = all.get(1);
        Borrower byPermit = all.get(2);
        byAllowance.send("repayment-allowance", "{'amountCents':6000}");
        byAllowance
                .app()
                .put(byAllowance.path() + "/automation/repayment", Map.of("daysBefore", 5))
                .expect(200);
        JsonNode offer =
                byPermit.calls("repayment-allowance", "{'amountCents':50000}").expect(200);
        Function<String, Reply> signedBy = key -> byPermit.app()
                .put(
                        byPermit.path() + "/automation/repayment",
                        World.json(
                                "{'permit':{'amountCents':50000,'deadline':%s,'signature':'%s'}}",
                                offer.get("permitDeadline"), Wallet.signTypedData(key, offer.get("permit"))));
        assertThat(signedBy.apply(late.shopper().holder().walletKey())
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo("permit.signature");
        signedBy.apply(byPermit.shopper().holder().walletKey()).expect(200);

        advance(33);
        await().until(() -> byAllowance.debt().equals(Usdc.ofCents(4_050))
                && byPermit.alerts().equals(List.of("payment_due")));
        assertThat(byAllowance
                        .app()
                        .get(byAllowance.path() + "/automation")
                        .expect(200)
                        .get("repaymentProblem")
                        .asText())
                .isEqualTo("allowance_short");
        assertThat(byPermit.debt()).isEqualTo(Usdc.ofCents(10_050));
        advance(2);
        await().until(() -> byPermit.debt().equals(Usdc.ZERO));
        assertThat(World.PARTS.hub().usdcOf(byPermit.shopper().holder().wallet()))
                .isEqualTo(Usdc.ofCents(9_950));
        byPermit.awaitBooksMatchingTheHub();

        advance(2 + 73);
        await().until(() -> late.alerts().equals(List.of("payment_due", "overdue")));
        assertThat(late.shopper().reasonFor(100)).isEqualTo("payment_overdue");
        // A fifth of a year at 15%, and the seconds that the test has taken.
        await().untilAsserted(() -> assertThat(-late.booked("credit-line")).isBetween(103_515_000L, 103_515_500L));
        late.send("repay", "{'amountCents':11000}");
        late.awaitBooksMatchingTheHub();
        assertThat(late.shopper().reasonFor(100)).isEmpty();
        World.assertBooksBalance();
    }

    @Test
    void aSwipeThatThePolicyWouldRefuseIsDeclinedWithoutADrawAndATipUsesTheSettlementAllowance() {
        Borrower borrower = Borrower.fresh();
        Shopper shopper = borrower.shopper();
        String coSigning = "'coSigning':{'aboveCents':4000,'quorum':1,'signers':['%s']}".formatted(Operated.address());
        borrower.send(
                "policy",
                "{'perDrawCents':5000,'perPeriodCents':6000,'periodSeconds':2000000000,'settlementPerPeriodCents':500,"
                        + coSigning + "}");
        borrower.awaitLine("/operator/policies/0/perDrawUnits", 50_000_000);
        assertThat(borrower.line().get("spendableCents").asLong())
                .as("until the delay has passed")
                .isEqualTo(70_799);

        Borrower bound = new Borrower(Shopper.underPolicy(borrower.calls(
                "policy",
                "{'perPeriodCents':6000,'periodSeconds':2000000000,'settlementPerPeriodCents':500," + coSigning
                        + "}")));
        bound.awaitLine("/spendableCents", 4_000);
        assertThat(bound.shopper().reasonFor(4_001)).isEqualTo("policy_refused");
        Sale dinner = bound.shopper().buy(4_000);
        assertThat(bound.shopper().reasonFor(2_001)).isEqualTo("policy_refused");
        bound.shopper().buy(2_000);
        JsonNode transactions = bound.shopper().transactions();
        assertThat(transactions.findValuesAsText("code")).containsExactly("policy_per_period", "policy_co_signature");
        assertThat(transactions.findValues("movements"))
                .extracting(JsonNode::size)
                .containsExactly(1, 0, 1, 0);

        shopper.issuer().deliver(shopper.issuer().capture(dinner, 4_500, true));
        bound.shopper().awaitOwing(6_500, 6_500);
        shopper.issuer().deliver(shopper.issuer().capture(bound.shopper().sale(), 1, true));
        bound.awaitLine("/shortfallCents", 1);
        bound.send("policy", "{'settlementPerPeriodCents':0}");
        bound.shopper().awaitOwing(6_501, 6_501);
    }

    @Test
    void aPrefundedAccountDrawsAheadAndItsPurchasesDrawNothing() {
        Borrower borrower = Borrower.prefunded();
        Shopper shopper = borrower.shopper();
        WalletAddress deposit =
                new WalletAddress(borrower.line().at("/operator/receiver").asText());
        Http keyed = borrower.app().with("Idempotency-Key", "once");
        assertThat(Together.run(
                                3,
                                () -> keyed.post(borrower.path() + "/prefunds", Map.of("amountCents", 5_000))
                                        .expect(201)
                                        .get("id"))
                        .stream()
                        .distinct())
                .hasSize(1);
        assertThat(code(borrower.app().post(borrower.path() + "/prefunds", Map.of("amountCents", 70_000)), 409))
                .isEqualTo("low_health_factor");
        borrower.awaitLine("/spendableCents", 5_000);
        assertThat(shopper.issuer().approves(shopper.swipe(5_001))).isFalse();

        borrower.app()
                .put(borrower.path() + "/automation/prefund", Map.of("thresholdCents", 2_000, "targetCents", 8_000))
                .expect(200);
        Sale told = shopper.sale();
        shopper.issuer().deliver(shopper.issuer().decide(told, 3_500, true));
        shopper.issuer().deliver(shopper.issuer().capture(told, 3_500, true));
        borrower.awaitLine("/depositCents", 8_000);

        assertThat(World.PARTS.hub().usdcOf(deposit)).isEqualTo(Usdc.ofCents(11_500));
        assertThat(borrower.debt()).isEqualTo(Usdc.centsWithFee(11_500, World.FEE_BPS));
        assertThat(shopper.transactions().findValues("movements")).allMatch(JsonNode::isEmpty);
        await().until(() -> borrower.booked("deposit") == Usdc.ofCents(8_000).units());
        borrower.awaitBooksMatchingTheHub();
        World.assertBooksBalance();
    }

    @Test
    void badInputNamesItsField() {
        Borrower borrower = Borrower.fresh();
        Map.of(
                        "lock {'amountCents':0}", "amountCents",
                        "lock {'amountUnits':'1.5'}", "amountUnits",
                        "repay {}", "amountCents",
                        "list-receiver {'receiver':'0x833589FCD6eDb6E08f4c7C32D4f71b54bdA02913'}", "receiver",
                        "policy {}", "settlementPerPeriodCents",
                        "policy {'settlementPerPeriodCents':0,'window':{'from':'24:00'}}", "window.from",
                        "policy {'settlementPerPeriodCents':0,'members':[{'rights':['draw']},{'rights':['repay']}]}",
                                "members.1.caller")
                .forEach((call, field) -> assertThat(borrower.calls(call.split(" ", 2)[0], call.split(" ", 2)[1])
                                .expect(400)
                                .get("field")
                                .asText())
                        .isEqualTo(field));
        assertThat(code(borrower.app().post(borrower.path() + "/prefunds", Map.of("amountCents", 1)), 409))
                .isEqualTo("not_prefunded");
    }
}
