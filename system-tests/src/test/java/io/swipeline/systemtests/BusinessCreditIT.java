package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bench.Bills;
import io.swipeline.sandbox.cardholders.Companies;
import io.swipeline.sandbox.cardholders.Onboarding;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.Parallel;
import io.swipeline.sandbox.services.Service;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;

class BusinessCreditIT {
    private static final Bank BANK = World.PARTS.bank();

    private static void spend(Shopper shopper, long cents) {
        shopper.issuer().deliver(shopper.issuer().capture(shopper.buy(cents), cents, true));
    }

    private static JsonNode awaitBill(Saver account, int number) {
        return await().until(
                        () -> World.API
                                .get("/v1/bills?accountId=" + account.id())
                                .expect(200)
                                .at("/data/0"),
                        bill -> bill.path("number").asInt() == number);
    }

    private static JsonNode nextBill(Saver account, int number) {
        Saver.skipTo(TemporalAdjusters.lastDayOfMonth(), "23:59:59");
        return awaitBill(account, number);
    }

    private static JsonNode read(JsonNode bill) {
        return World.API.get("/v1/bills/" + bill.get("id").asText()).expect(200);
    }

    private static void awaitStatus(JsonNode bill, String status) {
        await().untilAsserted(
                        () -> assertThat(read(bill).at("/bill/status").asText()).isEqualTo(status));
    }

    /** Has the bank deal with the bill's direct debit, once there are that many. */
    private static void collect(JsonNode bill, int debits) {
        World.PARTS
                .clock()
                .advanceTo(LocalDate.parse(bill.get("dueDate").asText())
                        .atStartOfDay(Saver.BERLIN)
                        .toInstant());
        await().until(() -> read(bill).get("directDebits").size() == debits);
        BANK.run();
    }

    private static List<Long> sums(JsonNode bill) {
        return Stream.of("openingBalanceCents", "interestCents", "closingBalanceCents", "dueCents")
                .map(field -> bill.get(field).asLong())
                .toList();
    }

    /** From nothing to every check green. Returns its representative. */
    private static Companies.Member onboard(Firm firm, String application) {
        assertThat(Firm.missing(firm.post("/identifications", "{}")))
                .containsExactly("representatives", "shareholders");
        Companies.Member boss = Firm.COMPANIES.enter(firm.id(), "Boss");
        firm.put(
                        "/representatives",
                        "{'representatives':[{'personId':'%s','representation':'alone'}]}",
                        boss.personId())
                .expect(200);
        firm.put("/shareholders", "{'shareholders':[{'personId':'%s','percent':60}]}", boss.personId())
                .expect(200);
        firm.put("/authorized-persons/" + boss.personId(), "{}").expect(200);
        String identification = "/identifications/"
                + firm.post("/identifications", "{}").expect(201).get("id").asText();
        await().until(() -> firm.get("/documents").get("data").size() == 2
                && firm.lacks("due_diligence").isEmpty());

        String question = World.ADMIN
                .post(
                        firm.path() + identification + "/review",
                        World.json(
                                "{'status':'information_required','questions':['Who buys from you?'],'documents':['trading_license']}"))
                .expect(200)
                .at("/questions/0/id")
                .asText();
        assertThat(Firm.missing(firm.post(identification + "/readiness", "{}"))).containsExactly("answer", "document");
        firm.put(identification + "/questions/" + question + "/answer", "{'text':'Bakeries'}")
                .expect(200);
        firm.upload("trading_license", Companies.PDF).expect(201);
        firm.post(identification + "/readiness", "{}").expect(200);
        World.ADMIN
                .post(firm.path() + identification + "/review", Map.of("status", "successful"))
                .expect(200);
        assertThat(Firm.missing(World.API.post(application + "/finalization", Map.of())))
                .containsExactly("identification", "fully_identified_people");

        Firm.COMPANIES.finish(firm.path() + "/people/" + boss.personId() + "/identifications", Status.SUCCESSFUL, "DE");
        Parallel.map(5, List.of("A", "B", "C", "D", "E"), name -> Firm.COMPANIES.hire(firm.id(), name, "full"));
        await().until(() -> firm.get(identification).get("status").asText().equals("successful"));
        firm.post("/tax-identifications", "{'country':'DE','number':'214/5800/1234'}")
                .expect(201);
        firm.post("/tax-identifications", "{'personId':'%s','country':'DE','number':'86095742719'}", boss.personId())
                .expect(201);
        firm.upload("b2b_mandate", Companies.PDF).expect(201);
        assertThat(firm.get("/onboarding").get("missing")).isEmpty();
        return boss;
    }

    @Test
    void aCompanyGoesFromRegistrationThroughTwoBillsAndAReturnedDebitToTermination() throws IOException {
        Saver.skipTo(TemporalAdjusters.firstDayOfNextMonth(), "09:00");
        Firm firm = Firm.register("Söhne & Töchter GmbH");
        String application = firm.apply("{'type':'partial','minimumCents':5000,'minimumPercent':10}");
        assertThat(World.API.get(application).json().get("approvedCents").asLong())
                .isEqualTo(1_000_000);
        assertThat(Firm.missing(World.API.put(application + "/limit", Map.of("limitCents", 1))))
                .containsExactly("finalization");
        Companies.Member boss = onboard(firm, application);
        Saver account = Firm.open(application, "Söhne & Töchter");
        World.API.put(application + "/limit", Map.of("limitCents", 1_000_001)).expect(400);
        assertThat(Firm.missing(World.API.put(application + "/reference-account", Firm.mandate("Another"))))
                .containsExactly("mandate");

        assertThat(Firm.missing(Firm.link(Firm.COMPANIES.enter(firm.id(), "Stranger"), account)))
                .containsExactly("employee");
        Shopper first = Firm.card(boss, account);
        Shopper second = Firm.card(Firm.COMPANIES.hire(firm.id(), "Light", "light"), account);
        spend(first, 300_000);
        spend(second, 60_000);
        spend(second, 5_000);
        account.awaitFunds(-365_000, 635_000);
        App.of(second).http().get(account.path()).expect(404);
        assertThat(code(
                        account.post(
                                "/payouts",
                                "{'referenceAccountId':%s,'amountCents':1}",
                                account.get("/reference-accounts").at("/data/0/id")),
                        409))
                .isEqualTo("wrong_account_kind");

        JsonNode bill = nextBill(account, 1);
        assertThat(sums(bill)).containsExactly(0L, 0L, -365_000L, 36_500L);
        assertThat(read(bill).findValuesAsText("totalCents")).containsExactly("-300000", "-65000");
        URLConnection connection = World.PARTS
                .baseUrl()
                .resolve("/v1/bills/" + bill.get("id").asText() + "/bill.pdf")
                .toURL()
                .openConnection();
        connection.setRequestProperty(
                "Authorization", "Bearer " + first.holder().sessionToken());
        try (InputStream bytes = connection.getInputStream();
                PDDocument pdf = Loader.loadPDF(bytes.readAllBytes())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains(
                            "Söhne & Töchter GmbH",
                            "Card " + second.holder().cardId() + ": -650.00",
                            ": 365.00",
                            Bank.STRANGER.iban());
        }
        World.API
                .put(application + "/repayment", World.json("{'repayment':{'type':'full'}}"))
                .expect(200);
        // A fee that comes and goes pays nothing of the bill.
        new Onboarding(World.API).acceptAgreements(new CustomerId(account.read("", "customerId")));
        String fee = await().until(
                        () -> account.post("/fees", "{'type':'charge_account_maintenance','amountCents':50}"),
                        reply -> reply.status() == 201)
                .json()
                .get("id")
                .asText();
        account.post("/fees/" + fee + "/refunds", "{}").expect(200);
        collect(bill, 1);
        awaitStatus(bill, "paid");
        account.awaitFunds(-328_500, 671_500);
        World.assertBooksBalance();

        // 328,500 cents at 14.9% cost 134.1 a day, and the change of option has yet to take effect.
        long interest = 1_341L * Saver.today().lengthOfMonth() / 10;
        long debt = 328_500 + interest;
        long due = (debt + 9) / 10;
        bill = nextBill(account, 2);
        assertThat(sums(bill)).containsExactly(-365_000L, interest, -debt, due);
        collect(bill, 1);
        awaitStatus(bill, "paid");
        World.API
                .post("/sandbox/bank/returns", Map.of("billId", bill.get("id")))
                .expect(200);
        assertThat(read(bill).at("/bill/status").asText()).isEqualTo("overdue");
        assertThat(second.reasonFor(1)).isEqualTo("account_inactive");
        account.awaitFunds(-debt, 1_000_000 - debt);
        World.assertBooksBalance();

        account.payIn(1_000, "Söhne & Töchter");
        World.API
                .post("/v1/bills/" + bill.get("id").asText() + "/collection", Map.of())
                .expect(200);
        collect(bill, 2);
        awaitStatus(bill, "paid");
        assertThat(read(bill).at("/directDebits/1/amountCents").asLong()).isEqualTo(due - 1_000);
        spend(second, 700);
        account.awaitField("", "balanceCents", due - debt - 700);

        terminate(application, account, first);
        World.assertBooksBalance();
    }

    private static void terminate(String application, Saver account, Shopper shopper) {
        String termination = application + "/termination";
        Supplier<JsonNode> closure =
                () -> World.API.get(termination).expect(200).get("closure");
        World.API.post(termination, Map.of("reason", "customer_wish")).expect(201);
        World.API.delete(termination).expect(200);
        LocalDate last = LocalDate.parse(World.API
                .post(termination, Map.of("reason", "customer_wish"))
                .expect(201)
                .get("lastRevocationDate")
                .asText());
        Saver.skipTo(last.plusDays(1), "00:00");
        assertThat(code(World.API.delete(termination), 409)).isEqualTo("revocation_window_closed");

        JsonNode bill = awaitBill(account, 3);
        assertThat(bill.get("kind").asText()).isEqualTo("final");
        assertThat(bill.get("dueCents").asLong())
                .isEqualTo(-account.get("").get("balanceCents").asLong());
        App.of(shopper).awaitStatus("/v1/cards/" + shopper.holder().cardId(), "blocked");
        collect(bill, 1);
        account.payIn(42, "Söhne & Töchter");
        for (String wait : List.of("card_settlements", "direct_debits", "final_payout")) {
            World.PARTS.clock().advance(Duration.ofDays(wait.equals("card_settlements") ? 1 : 40));
            await().until(() -> closure.get().get("waitingFor").asText().equals(wait));
        }
        account.clear();
        World.PARTS.clock().advance(Duration.ofHours(1));
        await().until(() ->
                World.API.get(application).json().get("status").asText().equals("terminated"));
        account.awaitFunds(0, 0);
        App.of(shopper).awaitStatus("/v1/cards/" + shopper.holder().cardId(), "closed");
    }

    @Test
    void employeesShareOneLimitAndAMissingTaxNumberOrARejectedDebitStopsThem() {
        Companies.Company company = Firm.COMPANIES.onboard("Works");
        Firm firm = new Firm(company.businessId());
        Saver account = Firm.open(firm.apply("{'type':'full'}"), "Reject GmbH");
        List<Shopper> shoppers = Parallel.map(4, company.members().subList(0, 4), member -> Firm.card(member, account));
        World.API
                .post(
                        "/v1/controls/limits",
                        World.json(
                                "{'scope':'cardholder','scopeId':'%s','period':'all_time','amountCents':100}",
                                shoppers.get(0).holder().customerId()))
                .expect(201);
        spend(shoppers.get(1), 100_000);
        spend(shoppers.get(0), 100);
        assertThat(shoppers.get(0).reasonFor(1)).isEqualTo("spending_limit");

        long approved = Collections.frequency(
                Parallel.map(
                        12,
                        IntStream.range(0, 12).boxed().toList(),
                        n -> shoppers.get(1 + n % 3).reasonFor(200_000)),
                "");
        // A swipe that timed out may have stood in another's way.
        assertThat(approved).isBetween(1L, 4L);
        account.awaitFunds(-100_100, 899_900 - 200_000 * approved);

        World.API
                .delete(firm.path() + "/employees/" + company.members().get(3).personId())
                .expect(204);
        App.of(shoppers.get(3))
                .awaitStatus("/v1/cards/" + shoppers.get(3).holder().cardId(), "closed");

        Supplier<List<String>> blocks = () -> account.get("/blocks").findValuesAsText("reason");
        JsonNode bill = nextBill(account, 1);
        Sale refunded = shoppers.get(1).sale();
        shoppers.get(1).issuer().deliver(shoppers.get(1).issuer().capture(refunded, 100_100, true));
        account.awaitField("", "balanceCents", -200_200);
        shoppers.get(1).issuer().deliver(shoppers.get(1).issuer().refund(refunded, 100_100));
        account.awaitField("", "balanceCents", -100_100);
        collect(bill, 1);
        assertThat(read(bill).at("/directDebits/0/amountCents").asLong()).isEqualTo(100_100);
        assertThat(blocks.get()).containsExactly("dunning");
        account.payIn(100_100, "Works");
        await().until(blocks::get, List::isEmpty);

        World.PARTS.clock().advance(Duration.ofDays(90));
        await().until(blocks::get, List.of("missing_tax_information")::equals);
        assertThat(shoppers.get(1).reasonFor(1)).isEqualTo("account_inactive");
        firm.post("/tax-identifications", "{'country':'DE','number':'1'}").expect(201);
        firm.post(
                        "/tax-identifications",
                        "{'personId':'%s','country':'DE','number':'2'}",
                        company.members().get(0).personId())
                .expect(201);
        await().until(() -> shoppers.get(1).reasonFor(1).isEmpty());

        World.ADMIN.put(firm.path() + "/due-diligence", Map.of("result", "red")).expect(200);
        await().until(blocks::get, List.of("failed_check")::equals);
        String newcomer = Firm.COMPANIES.enter(firm.id(), "Newcomer").personId();
        firm.put("/representatives", "{'representatives':[{'personId':'%s','representation':'alone'}]}", newcomer)
                .expect(200);
        assertThat(Firm.missing(firm.put("/authorized-persons/" + newcomer, "{}")))
                .containsExactly("legal_review");
    }

    @Test
    void aDeclineGivesItsReasons() {
        JsonNode declined = World.API
                .post(
                        "/v1/credit-applications",
                        World.json(
                                "{'businessId':'%s','repayment':{'type':'full'},'figures':{'desiredLimitCents':500000,'annualTurnoverCents':1000000,'totalAssetsCents':9000000,'totalEquityCents':899999,'defaultProbabilityBps':500}}",
                                Firm.register("Works").id()))
                .expect(201);

        assertThat(declined.get("status").asText()).isEqualTo("declined");
        assertThat(declined.get("reasons")
                        .valueStream()
                        .filter(reason -> !reason.get("met").asBoolean())
                        .map(reason -> reason.get("detail").asText()))
                .containsExactly(
                        "Its equity, in basis points of its assets, is 999, and must be at least 1000",
                        "Its limit in cents, set by its turnover and its other cards, is 50000, and must be at least 100000");
    }

    @Test
    void aBillRunThatFailsHalfwayAndIsKilledNeitherSkipsNorDoublesABill() throws SQLException {
        Bills bills = new Bills(World.PARTS);
        bills.seed(250);
        World.change(Service.LEDGER_SERVICE, """
            CREATE FUNCTION refuse_bills() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN IF (SELECT count(*) FROM bills WHERE account_id ^@ 'acct_00') > 150 THEN RAISE 'A bug'; END IF; RETURN NULL; END $$;
            CREATE TRIGGER a_bug AFTER UPDATE ON facilities EXECUTE FUNCTION refuse_bills()""");
        try {
            bills.endMonth();
            await().until(() -> World.sql(
                            Service.LEDGER_SERVICE, "SELECT failures > 0 FROM errands WHERE kind = 'bill-run'")
                    .equals(List.of("t")));
            assertThat(bills.made()).isBetween(1L, 150L);
            World.process(Service.LEDGER_SERVICE).signal("KILL");
        } finally {
            World.change(Service.LEDGER_SERVICE, "DROP FUNCTION refuse_bills CASCADE");
        }

        await().until(bills::made, made -> made >= 250);
        assertThat(
                        World.sql(
                                Service.LEDGER_SERVICE,
                                "SELECT count(*) || ' ' || count(DISTINCT account_id) || ' ' || sum((sums ->> 'due_cents')::int) FROM bills WHERE account_id ^@ 'acct_00'"))
                .containsExactly("250 250 500000");
        // So that later tests' months are not spent on them.
        World.change(
                Service.LEDGER_SERVICE,
                "UPDATE facilities SET cycle_end = NULL WHERE id ^@ 'cap_00'; UPDATE bills SET collect_on = NULL WHERE account_id ^@ 'acct_00'");
        World.awaitRecovery();
    }
}
