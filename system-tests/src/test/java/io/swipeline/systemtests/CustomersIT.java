package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.cardholders.Onboarding;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomersIT {

    private static final Http API = World.API;

    private final App app = App.fresh();
    private final String kyc = app.path() + "/kyc";

    private static Reply resolve(String userId, WalletAddress wallet) {
        return API.post("/v1/customers/resolve", Map.of("userId", userId, "wallet", wallet));
    }

    private void decide(String body) {
        await().until(() -> !app.rainUser().equals("null"));
        API.post("/sandbox/customers/" + app.id() + "/kyc", Json.read(body.replace('\'', '"'), JsonNode.class))
                .expect(200);
    }

    @Test
    void aUserAndAWalletResolveToOneCustomerEvenInARace() {
        String user = UUID.randomUUID().toString();
        WalletAddress wallet = Operated.address();
        assertThat(Set.copyOf(
                        Together.run(5, () -> resolve(user, wallet).expect(200).get("id"))))
                .hasSize(1);
        assertThat(code(resolve(user, Operated.address()), 409)).isEqualTo("wallet_mismatch");
        assertThat(code(resolve(user + "-2", wallet), 409)).isEqualTo("wallet_in_use");
        API.post("/v1/sessions", World.json("{'userId':'%s','scopes':['CARDS.READ']}", user))
                .expect(201);
    }

    @Test
    void aTokensListsHoldOnlyItsOwnCustomersThings() {
        Shopper shopper = Shopper.at("basic");
        shopper.buy(100);
        for (String list : List.of(
                "/v1/cards",
                "/v1/transactions",
                "/v1/cards?accountId=" + shopper.holder().accountId())) {
            assertThat(App.of(shopper).http().get(list).expect(200).get("data"))
                    .as(list)
                    .hasSize(1);
            assertThat(app.http().get(list).expect(200).get("data")).as(list).isEmpty();
        }
    }

    @Test
    void noCardIsIssuedBeforeTheApprovalAndTheCurrentAgreements() {
        assertThat(code(app.post("/v1/cards", "{}"), 409)).isEqualTo("kyc_not_approved");
        app.http().post(kyc, Onboarding.application("Ada", "Pending")).expect(201);
        assertThat(code(app.post("/v1/cards", "{}"), 409)).isEqualTo("kyc_not_approved");
        decide("{'status':'approved'}");
        app.awaitStatus(kyc, "approved");
        assertThat(code(app.post("/v1/cards", "{}"), 409)).isEqualTo("agreements_not_accepted");

        new Onboarding(app.http()).acceptAgreements(app.id());
        app.issue("virtual");
        String old = app.http()
                .get(app.path() + "/agreements")
                .expect(200)
                .findValuesAsText("id")
                .get(0);
        API.post(
                        "/v1/customers/agreements",
                        World.json("{'key':'Cardholder-Terms','title':'New terms','url':'https://example.com/2'}"))
                .expect(201);
        assertThat(app.post("/v1/cards", "{}").expect(409).get("detail").asText())
                .contains("cardholder-terms version");
        app.post(app.path() + "/agreements", "{'agreementIds':['%s']}", old).expect(400);
    }

    @Test
    void aVerdictWhoseWebhookIsLostIsFoundByPollingAndALaterOneComesByWebhook() throws SQLException {
        app.http().post(kyc, Onboarding.application("Ada", "Pending")).expect(201);
        decide("{'status':'needs_information','reason':'BAD_ADDRESS','webhook':false}");
        app.awaitStatus(kyc, "needs_information");
        assertThat(app.read(kyc, "reason")).isEqualTo("BAD_ADDRESS");

        String user = app.rainUser();
        app.http().post(kyc, Onboarding.application("Ada", "Approved")).expect(201);
        app.awaitStatus(kyc, "approved");
        assertThat(app.rainUser()).isEqualTo(user);
        assertThat(app.http()
                        .post(kyc, Onboarding.application("Eve", "Approved"))
                        .expect(409)
                        .get("detail")
                        .asText())
                .contains("is approved");
        assertThat(World.sql(Service.CARD_LIFECYCLE_SERVICE, "SELECT a::text FROM kyc_applications a"))
                .noneMatch(row -> row.contains("123456789"));

        decide("{'status':'locked'}");
        app.awaitStatus(kyc, "locked");
    }

    @ParameterizedTest
    @CsvSource({
        "occupation,wizard",
        "birthDate,2024-01-01",
        "birthDate,31.01.1990",
        "countryOfIssue,XX",
        "email,nobody",
        "ipAddress,example.com",
        "firstName,' '",
        "termsAccepted,false"
    })
    void aBadApplicationNamesItsField(String field, String value) {
        ObjectNode application = Json.MAPPER.valueToTree(Onboarding.application("Ada", "Approved"));
        assertThat(app.http()
                        .post(kyc, application.put(field, value))
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo(field);
    }

    @Test
    void aSuspendedCustomersCardsAreDeclined() {
        Shopper shopper = Shopper.at("basic");
        API.patch(App.of(shopper).path(), Map.of("status", "suspended")).expect(200);
        await().until(() -> shopper.reasonFor(0).equals("account_inactive"));
    }

    @Test
    void labelsAreStoredOnlyEncryptedUnderTheCustomersOwnKey() {
        String dataKey = app.read("/v1/encryption/data-key", "dataKey");
        JsonNode ours = app.post("/v1/encryption/encrypt", "{'value':'Zoë 🍕'}")
                .expect(200)
                .get("value");
        JsonNode theirs = NodeClient.run("sealLabel", World.json("{'dataKey':'%s','text':'Reisekasse ✈'}", dataKey));
        assertThat(NodeClient.run("openLabel", World.json("{'dataKey':'%s','field':%s}", dataKey, ours))
                        .asText())
                .isEqualTo("Zoë 🍕");
        assertThat(app.post("/v1/encryption/decrypt", "{'value':%s}", theirs)
                        .expect(200)
                        .get("value")
                        .asText())
                .isEqualTo("Reisekasse ✈");
        App.fresh().post("/v1/encryption/decrypt", "{'value':%s}", theirs).expect(400);

        String card = "/v1/cards/"
                + World.PARTS
                        .cardholders()
                        .link(app.id(), "basic", UUID.randomUUID().toString());
        app.http()
                .patch(card, Map.of("encryptedName", ours, "encryptedMemo", theirs))
                .expect(200);
        JsonNode labelled =
                app.http().patch(card, World.json("{'encryptedMemo':null}")).expect(200);
        assertThat(labelled.get("encryptedName")).isEqualTo(ours);
        assertThat(labelled.get("encryptedMemo").isNull()).isTrue();
        assertThat(app.http()
                        .patch(card, Map.of("encryptedName", "Groceries"))
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo("encryptedName");
    }

    @Test
    void aKeyUnderARetiringMasterKeyIsWrappedAgainAndStaysTheSame() throws Exception {
        byte[] key = Randoms.bytes(32);
        Cipher wrap = Cipher.getInstance("AESWrap");
        wrap.init(Cipher.WRAP_MODE, new SecretKeySpec(HexFormat.of().parseHex(World.OLD_MASTER_KEY), "AES"));
        String oldId = Digests.sha256Hex(World.OLD_MASTER_KEY).substring(0, 16);
        World.sql(
                Service.CARD_LIFECYCLE_SERVICE,
                "INSERT INTO data_keys VALUES ('%s', '%s', '%s')"
                        .formatted(
                                app.id(), oldId, HexFormat.of().formatHex(wrap.wrap(new SecretKeySpec(key, "AES")))));

        await().until(() -> World.sql(
                        Service.CARD_LIFECYCLE_SERVICE,
                        "SELECT owner FROM data_keys WHERE master_key_id = '" + oldId + "'")
                .isEmpty());
        assertThat(Base64.getUrlDecoder().decode(app.read("/v1/encryption/data-key", "dataKey")))
                .isEqualTo(key);
    }
}
