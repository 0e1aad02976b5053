package io.swipeline.systemtests;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.sandbox.cardholders.Companies;
import java.time.Duration;
import java.time.temporal.TemporalAdjusters;
import java.util.Map;
import java.util.stream.Stream;

/** The part of the walk that is about a business and its credit. */
record BusinessWalk(Walk walk) {

    void take() {
        walk.call("getLegalForms", null);
        walk.call("searchRegister", null, "?country=DE&name=Example%20Works");
        walk.call("getRegisterEntry", null, "?country=DE&registrationNumber=HRB12345&registrationIssuer=Bonn");
        Firm firm = new Firm(new BusinessId(walk.make("createBusiness", Companies.business("Example Works"))));
        walk.call("updateBusiness", Map.of("name", "Example Works GmbH"), firm.id());
        onboarding(firm, firm.id());
        walk.call(
                "withdrawCreditApplication", null, firm.apply("{'type':'full'}").replaceFirst(".*/", ""));
        credit(Firm.COMPANIES.onboard("Example Works GmbH"));
    }

    private void onboarding(Firm firm, BusinessId id) {
        String boss = walk.make("createPerson", Companies.person("Director", walk.owner.id()), id);
        walk.call("updatePerson", Companies.person("Director", null), id, boss);
        walk.call("getPerson", null, id, boss);
        walk.call(
                "setRepresentatives",
                World.json("{'representatives':[{'personId':'%s','representation':'alone'}]}", boss),
                id);
        walk.call("setShareholders", World.json("{'shareholders':[{'personId':'%s','percent':62.5}]}", boss), id);
        walk.call(
                "getDocumentContent",
                null,
                id,
                walk.make("uploadDocument", Companies.PDF, id, "?type=b2b_mandate&fileName=mandate.pdf"));
        String tax = walk.make(
                "createTaxIdentification", World.json("{'country':'DE','reasonNoNumber':'not_assigned_yet'}"), id);
        walk.call("updateTaxIdentification", World.json("{'country':'DE','number':'214/5800/1234'}"), id, tax);
        walk.call(
                "deleteTaxIdentification",
                null,
                id,
                firm.post("/tax-identifications", "{'country':'AT','number':'931736581'}")
                        .expect(201)
                        .get("id")
                        .asText());

        String clerk = Firm.COMPANIES.enter(id, "Clerk").personId();
        walk.call("authorizeRepresentative", null, id, boss);
        JsonNode pending = walk.call("requestAuthorizedPerson", Map.of("personId", clerk, "approverId", boss), id);
        World.PARTS.savers().confirm(pending.get("changeRequestId").asText(), walk.owner.walletKey());
        Stream.of("removeAuthorizedPerson", "addEmployee", "removeEmployee")
                .forEach(operation -> walk.call(operation, null, id, clerk));
        walk.call(
                "decidePersonIdentification",
                Map.of("status", "successful", "documentCountry", "DE"),
                id,
                clerk,
                walk.make("identifyPerson", Map.of("method", "light"), id, clerk));
        walk.call("listPersonIdentifications", null, id, clerk);

        String identification = walk.make("identifyBusiness", Map.of("language", "de"), id);
        String question = walk.call(
                        "reviewBusiness",
                        World.json("{'status':'information_required','questions':['Who are your customers?']}"),
                        id,
                        identification)
                .at("/questions/0/id")
                .asText();
        walk.call("answerComplianceQuestion", Map.of("text", "Bakeries in Germany"), id, identification, question);
        Stream.of("markIdentificationReady", "getBusinessIdentification")
                .forEach(operation -> walk.call(operation, null, id, identification));
        walk.call("decideDueDiligence", Map.of("personId", boss, "result", "green"), id);
        Stream.of(
                        "listPeople",
                        "listDocuments",
                        "listTaxIdentifications",
                        "listBusinessRoles",
                        "listBeneficialOwners",
                        "listBusinessIdentifications",
                        "getOnboarding")
                .forEach(operation -> walk.call(operation, null, id));
    }

    private void credit(Companies.Company company) {
        String id = walk.make(
                "applyForCredit",
                World.json(
                        "{'businessId':'%s','repayment':{'type':'full'},'figures':{%s}}",
                        company.businessId(), Firm.FIGURES));
        Saver account = new Saver(
                null,
                "/v1/accounts/"
                        + walk.call("finalizeCreditApplication", null, id)
                                .get("accountId")
                                .asText());
        walk.call("setMandatedAccount", Firm.mandate("Example Works GmbH"), id);
        walk.call("setCreditLimit", Map.of("limitCents", 500_000), id);
        walk.call(
                "setRepayment",
                World.json("{'repayment':{'type':'partial','minimumCents':5000,'minimumPercent':3}}"),
                id);
        walk.call("getCreditApplication", null, id);
        walk.call("listCreditApplications", null, "?businessId=" + company.businessId());

        Shopper shopper = Firm.card(company.members().get(0), account);
        walk.owner = App.of(shopper);
        shopper.issuer().deliver(shopper.issuer().capture(shopper.buy(4_200), 4_200, true));
        account.awaitField("", "balanceCents", -4_200);
        Saver.skipTo(TemporalAdjusters.firstDayOfNextMonth(), "00:00");
        String bills = "?accountId=" + account.id();
        String bill = await().until(
                        () -> World.API
                                .get("/v1/bills" + bills)
                                .json()
                                .at("/data/0/id")
                                .asText(),
                        found -> !found.isEmpty());
        World.PARTS.clock().advance(Duration.ofDays(12));
        await().until(() ->
                !World.API.get("/v1/bills/" + bill).json().get("directDebits").isEmpty());
        World.PARTS.bank().run();
        World.API.post("/sandbox/bank/returns", Map.of("billId", bill)).expect(200);
        walk.call("listBills", null, bills);
        Stream.of("getBill", "getBillPdf", "collectBill").forEach(operation -> walk.call(operation, null, bill));

        walk.call("terminateCredit", Map.of("reason", "customer_wish"), id);
        Stream.of("getTermination", "revokeTermination").forEach(operation -> walk.call(operation, null, id));
    }
}
