package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Movement;
import io.swipeline.sandbox.cardholders.Onboarding;
import io.swipeline.sandbox.cardholders.Savers;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.Parallel;
import io.swipeline.sandbox.stripe.StripeStandIn;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccountsIT {

    @ParameterizedTest
    @MethodSource("io.swipeline.sandbox.issuers.Issuer#names")
    void aDebitCardReservesBooksAndRefundsForEveryProtocol(String name) {
        Saver saver = Saver.of(name, "EUR");
        Shopper shopper = saver.shopper();
        saver.payIn(5_000, "A Stranger");

        assertThat(shopper.issuer().approves(shopper.swipe(5_001))).isFalse();
        assertThat(shopper.transactions().at("/0/decisions/0/reason").asText()).isEqualTo("insufficient_funds");
        Sale dinner = shopper.buy(4_000);
        assertThat(saver.read("", "availableCents")).isEqualTo("1000");
        shopper.issuer().deliver(shopper.issuer().capture(dinner, 5_500, true));
        saver.awaitFunds(-500, -500);
        shopper.issuer().deliver(shopper.issuer().refund(dinner, 1_500));
        await().until(() ->
                saver.get("/bookings").findValuesAsText("amountCents").equals(List.of("1500", "-5500", "5000")));
    }

    @Test
    void swipesFeesAndTransfersAtTheSameMomentNeverSpendTheSameMoney() {
        Saver saver = Saver.with(5_500);
        Shopper shopper = saver.shopper();
        List<BooleanSupplier> tries = new ArrayList<>();
        for (int n = 0; n < 4; n++) {
            JsonNode pending = saver.post("/transfers", "{%s,'amountCents':1000}", Saver.PAYEE)
                    .expect(202);
            tries.add(() -> saver.confirm(pending).equals("completed"));
            tries.add(() -> shopper.reasonFor(1_000).isEmpty());
            tries.add(() -> saver.post("/fees", "{'type':'ChargeATM','amountCents':1000}")
                            .status()
                    == 201);
        }

        long spent = Collections.frequency(Parallel.map(tries.size(), tries, BooleanSupplier::getAsBoolean), true);

        // A swipe that timed out may have stood in another's way.
        assertThat(spent).isBetween(1L, 5L);
        saver.awaitField("", "availableCents", 5_500 - 1_000 * spent);
        World.assertBooksBalance();
    }

    @Test
    void aLimitHasAnotherAmountForAPositiveBalanceAndACardholdersLimitSpansTheirAccounts() {
        Saver saver = Saver.with(3_000);
        Shopper shopper = saver.shopper();
        World.ADMIN.patch(saver.path(), Map.of("overdraftCents", 50_000)).expect(200);
        String limit = World.API
                .post(
                        "/v1/controls/limits",
                        World.json(
                                "{'scope':'card','scopeId':'%s','period':'transaction','amountCents':500,'positiveBalanceAmountCents':2500}",
                                saver.holder().cardId()))
                .expect(201)
                .get("id")
                .asText();

        assertThat(Stream.of(2_501, 2_500, 501, 500, 500).map(shopper::reasonFor))
                .containsExactly("spending_limit", "", "spending_limit", "", "");
        assertThat(shopper.transactions().at("/2/decisions/0/reasons/0/id").asText())
                .isEqualTo(limit);

        Saver second = saver.open("current");
        second.payIn(9_000, "A Stranger");
        String card = UUID.randomUUID().toString();
        String id = World.API
                .post(
                        "/v1/cards",
                        Map.of(
                                "customerId",
                                saver.holder().customerId(),
                                "accountId",
                                second.id(),
                                "issuer",
                                "basic",
                                "issuerCardId",
                                card))
                .expect(201)
                .get("id")
                .asText();
        World.API
                .post(
                        "/v1/controls/limits",
                        World.json(
                                "{'scope':'cardholder','scopeId':'%s','period':'all_time','amountCents':4000}",
                                saver.holder().customerId()))
                .expect(201);
        Function<Integer, JsonNode> buy = cents -> World.API
                .post("/sandbox/purchases", Map.of("cardId", id, "amountCents", cents))
                .expect(201)
                .get("approved");
        await().until(() -> buy.apply(500).asBoolean());
        assertThat(buy.apply(1).asBoolean()).isFalse();
    }

    @Test
    void aBlockAndASeizureStopMoneyUntilTheyAreLifted() {
        Saver saver = Saver.with(10_000);
        String block = saver.path() + "/blocks/"
                + World.ADMIN
                        .post(saver.path() + "/blocks", Map.of("reason", "compliance"))
                        .expect(201)
                        .get("id")
                        .asText();
        assertThat(saver.shopper().reasonFor(1)).isEqualTo("account_inactive");
        saver.payIn(700, "A Stranger");
        assertThat(saver.get("/rejected-pay-ins").at("/data/0/reason").asText()).isEqualTo("account_blocked");
        assertThat(saver.app().get(saver.path() + "/blocks").expect(200).get("data"))
                .isEmpty();
        assertThat(code(saver.post("/closures", "{'reason':'relationship_termination'}"), 409))
                .isEqualTo("account_blocked");
        World.API.delete(block).expect(403);
        World.ADMIN.delete(block).expect(204);

        saver.shopper().buy(1_000);
        String seizure = saver.seize(8_000);
        World.ADMIN.patch(seizure, Map.of("amountCents", 12_000)).expect(200);
        assertThat(saver.shopper().reasonFor(1)).isEqualTo("insufficient_funds");
        assertThat(World.ADMIN
                        .post(seizure + "/fulfilment", Map.of())
                        .expect(200)
                        .get("paidCents")
                        .asLong())
                .isEqualTo(9_000);
        World.ADMIN.post(seizure + "/fulfilment", Map.of()).expect(409);
        saver.clear();
        saver.awaitFunds(1_000, -3_000);
        saver.giveBack(saver.get("/transfers?kind=seizure").at("/data/0/id").asText());
        saver.awaitFunds(10_000, -3_000);
        World.ADMIN.delete(seizure).expect(200);
        saver.awaitFunds(10_000, 9_000);
    }

    @Test
    void aStatementIsTheSameInEveryFormatAndItsTextStaysText() throws IOException {
        Saver saver = Saver.with(100);
        LocalDate day = Saver.skipTo(date -> date, "00:00");
        saver.payIn(123_456, "=HYPERLINK(\"x\") & <Søn>;+1 李");
        String period = "?fromDate=" + day + "&toDate=" + day;

        JsonNode statement = saver.get("/statement" + period);
        assertThat(List.of(
                        statement.get("openingBalanceCents").asLong(),
                        statement.get("closingBalanceCents").asLong()))
                .containsExactly(100L, 123_556L);
        assertThat(saver.app()
                        .get(saver.path() + "/statement.csv" + period)
                        .text()
                        .lines()
                        .skip(1))
                .singleElement()
                .asString()
                .contains(",\"'=HYPERLINK(\"\"x\"\") & <Søn>;'+1 李\",", ",1234.56,EUR,1235.56,");
        URLConnection connection = World.PARTS
                .baseUrl()
                .resolve(saver.path() + "/statement.pdf" + period)
                .toURL()
                .openConnection();
        connection.setRequestProperty(
                "Authorization", "Bearer " + saver.holder().sessionToken());
        try (InputStream bytes = connection.getInputStream();
                PDDocument pdf = Loader.loadPDF(bytes.readAllBytes())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains("Dr. Jörg Müller", "<Søn>;+1 ?", "1,234.56", "Closing balance: 1,235.56");
        }
    }

    @Test
    void aTopUpIsCreditedOnceAndClearedByThePayout() {
        Saver saver = Saver.of("basic", "USD");
        StripeStandIn stripe = World.PARTS.providers().stripe();
        JsonNode started = saver.post("/top-ups", "{'amountCents':200000,'savePaymentMethod':true}")
                .expect(201);
        String topUp = "/top-ups/" + started.at("/topUp/id").asText();
        stripe.pay(started.get("clientSecret").asText(), true);
        saver.awaitField(topUp, "reason", "insufficient_funds");
        assertThat(saver.read(topUp, "status")).isEqualTo("accepted");
        stripe.pay(started.get("clientSecret").asText(), false);
        saver.awaitField(topUp, "status", "executed");
        stripe.payOut();
        saver.awaitField(topUp, "cleared", true);
        assertThat(World.API
                        .get("/v1/ledger/entries?accountId=" + saver.id())
                        .expect(200)
                        .findValuesAsText("amountUnits"))
                .containsExactly("3000", "197000", "200000");

        String card = saver.get("/payment-methods").at("/data/0/id").asText();
        List<Reply> more =
                Together.run(5, () -> saver.post("/top-ups", "{'amountCents':200000,'paymentMethodId':'%s'}", card));
        assertThat(more).extracting(Reply::status).containsExactlyInAnyOrder(201, 201, 201, 201, 409);
        assertThat(code(saver.post("/top-ups", "{'amountCents':200001}"), 400)).isEqualTo("amount_out_of_range");
        List<JsonNode> open = more.stream()
                .filter(reply -> reply.status() == 201)
                .map(Reply::json)
                .toList();
        saver.app()
                .delete(saver.path() + "/top-ups/" + open.get(0).at("/topUp/id").asText())
                .expect(200);
        saver.post("/blocks", "{'reason':'security','stops':'credits'}").expect(201);
        stripe.pay(open.get(1).get("clientSecret").asText(), false);
        saver.awaitField("/top-ups/" + open.get(1).at("/topUp/id").asText(), "status", "declined");
        World.PARTS.clock().advance(Duration.ofMinutes(61));

        await().until(() -> open.stream()
                .allMatch(
                        one -> stripe.statusOf(one.at("/topUp/paymentIntentId").asText())
                                .equals("canceled")));
        saver.awaitFunds(200_000, 200_000);
        saver.app().delete(saver.path() + "/payment-methods/" + card).expect(204);
        assertThat(saver.get("/payment-methods").get("data")).isEmpty();
    }

    @Test
    void aFeeNeedsConsentAndFundsIsChargedOnceAndIsSweptAfterItsMonth() {
        Saver.skipTo(TemporalAdjusters.firstDayOfNextMonth(), "00:01");
        Supplier<String> unswept = () -> World.API
                .get("/v1/ledger/balances?ledgerAccount=program:fee-settlement")
                .json()
                .findValuesAsText("amountUnits")
                .stream()
                .filter(units -> !units.equals("0"))
                .collect(Collectors.joining());
        Saver saver = Saver.with(1_000);
        String monthly = "{'type':'ChargeAccountMaintenance','amountCents':499,'reference':'Maint_Jan'}";
        String fee = saver.post("/fees", "%s", monthly).expect(201).get("id").asText();
        assertThat(saver.post("/fees", "%s", monthly).expect(201).get("id").asText())
                .isEqualTo(fee);
        assertThat(code(saver.post("/fees", "{'type':'charge_card','amountCents':502}"), 409))
                .isEqualTo("insufficient_funds");
        assertThat(code(saver.post("/fees", "{'type':'BoosterPackage','amountCents':1}"), 409))
                .isEqualTo("fee_not_enabled");
        assertThat(Together.run(
                        3,
                        () -> saver.post("/fees/" + fee + "/refunds", "{'amountCents':200}")
                                .status()))
                .containsExactlyInAnyOrder(200, 200, 409);
        await().until(unswept::get, "99"::equals);

        World.API
                .post(
                        "/v1/customers/agreements",
                        World.json(
                                "{'key':'cardholder-terms','title':'Cardholder terms','url':'https://example.com/terms'}"))
                .expect(201);
        await().until(() -> saver.post("/fees", "{'type':'charge_card','amountCents':5000}")
                .json()
                .get("code")
                .asText()
                .equals("agreements_not_accepted"));
        new Onboarding(World.API).acceptAgreements(saver.holder().customerId());
        await().until(() ->
                saver.post("/fees", "{'type':'charge_card','amountCents':1}").status() == 201);
        Saver.skipTo(TemporalAdjusters.firstDayOfNextMonth(), "00:01");
        await().until(unswept::get, String::isEmpty);
    }

    @Test
    void aRestrictedAccountTakesOnlyItsHoldersMoneyAndGivesItOnlyBack() {
        Saver current = Saver.of("basic", "EUR");
        Saver wallet = current.open("restricted");
        Saver other = current.open("restricted");
        wallet.payIn(500, "Anna Müller");
        wallet.payIn(2_000_001, "Jörg Müller");
        World.PARTS
                .bank()
                .notifyOf(IntStream.range(0, 11)
                        .mapToObj(n -> Movement.payIn(
                                new Movement.Party("MUELLER, JOERG", Bank.STRANGER.iban()),
                                wallet.read("", "iban"),
                                2_000_000,
                                ""))
                        .toArray(Movement[]::new));
        assertThat(wallet.get("/rejected-pay-ins").findValuesAsText("reason"))
                .containsExactly("over_monthly_limit", "over_transfer_limit", "name_mismatch");
        assertThat(code(wallet.post("/transfers", "{%s,'amountCents':1}", Saver.PAYEE), 409))
                .isEqualTo("wrong_account_kind");

        wallet.confirmed(wallet.post(
                "/payouts",
                "{'referenceAccountId':%s,'amountCents':19990000}",
                wallet.get("/reference-accounts").at("/data/0/id")));
        String request = "/transfer-requests/"
                + wallet.post("/transfer-requests", "{'amountCents':9000}")
                        .expect(201)
                        .get("id")
                        .asText();
        wallet.post(
                        request + "/executions",
                        "{'type':'crypto_exchange','amountCents':1,'recipientAccountId':'%s'}",
                        current.id())
                .expect(400);
        wallet.post(
                        request + "/executions",
                        "{'type':'crypto_exchange','amountCents':6000,'recipientAccountId':'%s'}",
                        other.id())
                .expect(200);
        wallet.post(request + "/executions", "{'type':'partner_fee','amountCents':3001}")
                .expect(409);
        wallet.post(request + "/executions", "{'type':'partner_fee','amountCents':100}")
                .expect(200);
        wallet.post(request + "/resolution", "{}").expect(200);
        assertThat(App.code(wallet.post(request + "/executions", "{'type':'partner_fee','amountCents':1}"), 409))
                .isEqualTo("invalid_status");
        wallet.clear();

        wallet.awaitFunds(3_900, 3_900);
        other.awaitFunds(6_000, 6_000);
        assertThat(wallet.get("/transfers?kind=return").findValuesAsText("settled"))
                .containsExactly("true", "true", "true");
        World.assertBooksBalance();
    }

    @Test
    void openingNamesWhatIsMissing() {
        ObjectNode request =
                Json.MAPPER.valueToTree(Savers.application(App.fresh().id(), "EUR", "current", "Holder"));
        request.withObject("/declarations/taxResidences/0").put("country", "us");
        assertThat(World.API
                        .post("/v1/accounts", request)
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo("declarations.fatcaRelevant");
        request.withObject("/declarations").remove("politicallyExposed");
        assertThat(World.API
                        .post("/v1/accounts", request)
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo("declarations.politicallyExposed");
    }

    @Test
    void aBusinessHasAnAccountWhosePaymentsItsCustomerConfirms() {
        Saver person = Saver.of("basic", "EUR");
        Firm firm = Firm.register("Corner Bakery");
        ObjectNode request = Json.MAPPER.valueToTree(
                Savers.application(person.holder().customerId(), "EUR", "current", "Corner Bakery"));
        request.put("businessId", firm.id().value());
        Saver account = new Saver(
                person.holder(),
                "/v1/accounts/"
                        + World.API
                                .post("/v1/accounts", request)
                                .expect(201)
                                .get("id")
                                .asText());

        account.payIn(900, "A Stranger");
        account.transfer(400);

        account.awaitFunds(900, 500);
        assertThat(World.API
                        .get("/v1/accounts?businessId=" + firm.id())
                        .expect(200)
                        .findValuesAsText("id"))
                .containsExactly(account.id());
    }
}
