package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.sandbox.cardholders.Companies;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.services.Service;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnboardingIT {

    private static ObjectNode tree(Record body) {
        return Json.MAPPER.valueToTree(body);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        taxCountry         | us                | one of DE, AT
        sector             | foreign_companies | other_companies_workman
        legalForm          | FR_SAS            | gmbh_co_kg
        registrationIssuer | Amtsgericht Bern  | Berlin (Charlottenburg)
        registrationNumber | 12345             | HRB
        crsCompanyType     | active            | nfe_active_other""")
    void aProfileThatDoesNotGoTogetherNamesTheFieldAndWhatIsAllowed(String field, String value, String allowed) {
        ObjectNode request = tree(Companies.business("Works"));
        request.withObject("/profile").put(field, value);

        JsonNode problem = World.API.post("/v1/businesses", request).expect(400);

        assertThat(problem.get("field").asText()).isEqualTo("profile." + field);
        assertThat(problem.get("detail").asText()).contains(allowed);
    }

    @Test
    void ownersAreFoundThroughCompaniesAndCyclesAndRepresentativesStandInForNone() {
        Firm firm = Firm.register("Works");
        Firm holding = Firm.register("Holding");
        String direct = firm.person("Direct");
        String manager = holding.person("Manager");
        String behind = holding.person("Behind");
        firm.put("/representatives", "{'representatives':[{'businessId':'%s','representation':'alone'}]}", holding.id())
                .expect(200);
        firm.put(
                        "/shareholders",
                        "{'shareholders':[{'personId':'%s','percent':20},{'businessId':'%s','percent':50}]}",
                        direct,
                        holding.id())
                .expect(200);
        assertThat(Firm.missing(firm.post("/identifications", "{}")))
                .containsExactly("representatives", "representatives", "shareholders");

        holding.put(
                        "/representatives",
                        "{'representatives':[{'personId':'%s','representation':'alone'},{'businessId':'%s','representation':'alone'}]}",
                        manager,
                        firm.id())
                .expect(200);
        holding.put(
                        "/shareholders",
                        "{'shareholders':[{'personId':'%s','percent':60},{'businessId':'%s','percent':40}]}",
                        behind,
                        firm.id())
                .expect(200);
        assertThat(firm.get("/beneficial-owners").get("data")).singleElement().satisfies(owner -> {
            assertThat(owner.get("personId").asText()).isEqualTo(behind);
            assertThat(owner.get("percent").decimalValue()).isEqualByComparingTo("37.5");
        });

        holding.put("/shareholders", "{'shareholders':[{'personId':'%s','percent':50}]}", behind)
                .expect(200);
        assertThat(firm.get("/beneficial-owners").get("data"))
                .singleElement()
                .matches(owner -> owner.get("personId").asText().equals(manager)
                        && owner.get("fictitious").asBoolean());
        holding.put(
                        "/shareholders",
                        "{'shareholders':[{'personId':'%s','percent':50.1},{'personId':'%s','percent':50}]}",
                        behind,
                        manager)
                .expect(400);
    }

    @Test
    void aDocumentOfTwentyMegabytesIsKeptEncryptedAndOneByteMoreIsRefused() throws Exception {
        Firm firm = Firm.register("Works");
        byte[] file = ("%PDF-1.7\n" + "Confidential".repeat(2_000_000))
                .substring(0, 20 * 1024 * 1024)
                .getBytes(UTF_8);

        String id =
                firm.upload("FOUNDATION_DOCUMENT", file).expect(201).get("id").asText();

        assertThat(World.ADMIN
                        .get(firm.path() + "/documents/" + id + "/content")
                        .text()
                        .getBytes(UTF_8))
                .isEqualTo(file);
        assertThat(World.sql(
                        Service.CARD_LIFECYCLE_SERVICE,
                        "SELECT count(*) FROM document_parts WHERE position('Confidential' IN sealed) > 0"))
                .containsExactly("0");
        assertThat(App.code(firm.upload("other", Arrays.copyOf(file, file.length + 1)), 413))
                .isEqualTo("body_too_large");
        assertThat(App.code(firm.upload("other", "<script>".getBytes(UTF_8)), 400))
                .isEqualTo("invalid_file");
    }

    @Test
    void theFirstTaxNumberIsThePrimaryOneAndACountryHasOne() {
        Firm firm = Firm.register("Works");
        String route = "/tax-identifications";

        assertThat(firm.post(route, "{'country':'DE','number':'1','isPrimary':false}")
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo("isPrimary");
        assertThat(firm.post(route, "{'country':'ES','number':'1'}")
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo("type");
        String first = firm.post(route, "{'country':'de','reasonNoNumber':'not_assigned_yet'}")
                .expect(201)
                .get("id")
                .asText();
        firm.post(route, "{'country':'DE','number':'1'}").expect(409);
        firm.post(route, "{'country':'FR','number':'2','isPrimary':true}").expect(201);
        assertThat(firm.get(route).findValuesAsText("isPrimary")).containsExactly("true", "false");
        assertThat(firm.lacks("tax_identification")).hasSize(1);
        firm.put(route + "/" + first, "{'country':'DE','number':'1'}").expect(200);
        assertThat(firm.lacks("tax_identification")).isEmpty();
    }

    @Test
    void aSoftFatcaSignCanBeMendedAndAHardOneDeclinesTheApplication() {
        Firm firm = Firm.register("Works");
        ObjectNode doubtful = tree(Companies.person("Review", null));
        doubtful.withObject("/details")
                .put("mobileNumber", "+1 202 555 0123")
                .withObject("/address")
                .put("line2", "P.O. Box 7");
        String person = World.API
                .post(firm.path() + "/people", doubtful)
                .expect(201)
                .get("id")
                .asText();
        firm.put("/representatives", "{'representatives':[{'personId':'%s','representation':'alone'}]}", person)
                .expect(200);
        firm.put("/shareholders", "{'shareholders':[]}").expect(200);
        String application = firm.apply("{'type':'full'}");
        assertThat(firm.lacks("fatca_soft")).containsExactly(person, person);

        World.API
                .put(firm.path() + "/people/" + person, Companies.person("Review", null))
                .expect(200);
        firm.post("/identifications", "{}").expect(201);
        await().until(() ->
                firm.get("/people/" + person).get("dueDiligence").asText().equals("yellow"));
        assertThat(firm.lacks("fatca_soft")).isEmpty();
        assertThat(App.code(World.API.put(firm.path() + "/people/" + person, Companies.person("Other", null)), 409))
                .isEqualTo("person_identified");

        String attempts = firm.path() + "/people/" + person + "/identifications";
        Firm.COMPANIES.finish(attempts, Status.ABORTED, "DE");
        Firm.COMPANIES.finish(attempts, Status.SUCCESSFUL, "US");
        await().until(() ->
                World.API.get(application).json().get("status").asText().equals("declined"));
        assertThat(firm.lacks("fatca_hard")).containsExactly(person);
    }

    @Test
    void whatTheRegisterLacksIsAskedForAndWhatIsLeftUndoneExpires() {
        ObjectNode unknown = tree(Companies.business("Works"));
        unknown.withObject("/profile").put("registrationNumber", "hrb404").put("registrationIssuer", "KOELN");
        Firm firm = new Firm(new BusinessId(
                World.API.post("/v1/businesses", unknown).expect(201).get("id").asText()));
        String person = firm.person("Boss");
        firm.put("/representatives", "{'representatives':[{'personId':'%s','representation':'alone'}]}", person)
                .expect(200);
        firm.put("/shareholders", "{'shareholders':[]}").expect(200);
        String identification = "/identifications/"
                + firm.post("/identifications", "{}").expect(201).get("id").asText();

        await().until(() -> firm.get(identification).get("legalStatus").asText().equals("information_required"));
        assertThat(Firm.missing(
                        World.ADMIN.post(firm.path() + identification + "/review", Map.of("status", "successful"))))
                .containsExactly("document", "document");
        new Http(World.PARTS.baseUrl())
                .with("X-Signature", "00")
                .post("/webhooks/identity", Map.of("id", "idn_1"))
                .expect(401);

        World.change(Service.CARD_LIFECYCLE_SERVICE, """
            UPDATE business_identifications SET created_at = now() - interval '91 days' WHERE business_id = '%1$s';
            UPDATE person_identifications SET expires_at = now() WHERE business_id = '%1$s';
            UPDATE errands SET due_at = now(), round = round + 1 WHERE kind IN ('business-standing', 'person-identification')""".formatted(firm.id()));
        await().until(() -> firm.get(identification).get("legalStatus").asText().equals("expired"));
        await().until(() -> firm.get("/people/" + person + "/identifications")
                .at("/data/0/status")
                .asText()
                .equals("expired"));
        firm.post("/identifications", "{}").expect(201);
    }
}
