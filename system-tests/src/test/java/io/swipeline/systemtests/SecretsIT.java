package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.Topic;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.services.Environment;
import io.swipeline.sandbox.services.Service;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SecretsIT {

    private final App app = App.approved();

    private JsonNode session() {
        return app.post("/v1/cards/secrets/session", "{}").expect(201);
    }

    private Reply reveal(String card, JsonNode session, String token, String... include) {
        return app.http()
                .post(
                        card + "/secrets",
                        Map.of("sessionId", session.get("sessionId"), "confirmationToken", token, "include", include));
    }

    private static String open(JsonNode session, JsonNode sealed) {
        return NodeClient.run(
                        "openSession", World.json("{'secretKey':%s,'sealed':%s}", session.get("secretKey"), sealed))
                .asText();
    }

    private Reply setPin(String card, String jwe) {
        return app.http()
                .put(card + "/pin", Map.of("encryptedPin", jwe, "confirmationToken", app.confirm("pin_change")));
    }

    private JsonNode pinKey() {
        return app.http().get("/v1/cards/pin-keys/latest").expect(200);
    }

    @Test
    void aSessionWorksOnceAndATokenOnceForEachSecret() {
        String card = app.issue("virtual");
        String token = app.confirm("card_details");
        JsonNode first = session();
        JsonNode number = reveal(card, first, token, "number").expect(200);
        assertThat(open(first, number.get("encryptedPan")))
                .isEqualTo(app.atRain(card).pan());
        assertThat(number.get("encryptedCvc").isNull()).isTrue();
        assertThat(reveal(card, first, token, "cvc").expect(400).get("field").asText())
                .isEqualTo("sessionId");

        JsonNode second = session();
        assertThat(code(reveal(card, second, token, "number", "cvc"), 403)).isEqualTo("confirmation_used");
        assertThat(open(second, reveal(card, second, token, "cvc").expect(200).get("encryptedCvc")))
                .isEqualTo(app.atRain(card).cvc());
        assertThat(app.http().get(card + "/secret-accesses").json().findValues("secrets"))
                .containsExactly(World.json("['cvc']"), World.json("['number']"));

        String raced = app.confirm("card_details");
        assertThat(Together.run(
                        4, () -> reveal(card, session(), raced, "number").status()))
                .containsExactlyInAnyOrder(200, 403, 403, 403);
    }

    @Test
    void aRevealNeedsItsOwnTokenAnActiveCardAndAnActiveCustomer() {
        String card = app.issue("virtual");
        String token = app.confirm("card_details");
        JsonNode session = session();
        assertThat(code(reveal(card, session, app.confirm("pin_change"), "number"), 403))
                .isEqualTo("confirmation_invalid");
        assertThat(code(reveal(card, session, App.fresh().confirm("card_details"), "number"), 403))
                .isEqualTo("confirmation_invalid");
        assertThat(code(reveal(card, session, token, "pin"), 409)).isEqualTo("card_not_physical");

        app.http().patch(card, Map.of("status", "locked")).expect(200);
        assertThat(code(reveal(card, session, token, "number"), 409)).isEqualTo("invalid_status");
        app.http().patch(card, Map.of("status", "active")).expect(200);
        World.API.patch(app.path(), Map.of("status", "suspended")).expect(200);
        assertThat(code(reveal(card, session, token, "number"), 409)).isEqualTo("customer_not_active");
        World.API.patch(app.path(), Map.of("status", "active")).expect(200);

        World.change(
                Service.CARD_LIFECYCLE_SERVICE,
                "UPDATE challenges SET token_expires_at = now() WHERE customer_id = '" + app.id() + "'");
        assertThat(code(reveal(card, session, token, "number"), 403)).isEqualTo("confirmation_expired");
        assertThat(app.http().get(card + "/secret-accesses").json().get("data")).isEmpty();
    }

    @Test
    void theProgramsServerOpensWhatIsUnderItsDataKey() {
        String card = app.issue("virtual");
        JsonNode sealed = World.API
                .with("X-Data-Key-ID", Environment.DATA_KEY_ID)
                .post(card + "/sensitive-data", Map.of("confirmationToken", app.confirm("card_details")))
                .expect(200);
        assertThat(NodeClient.run(
                                "openUnderDataKey",
                                World.json(
                                        "{'dataKey':'%s','cardId':'%s','data':%s}",
                                        World.PARTS.credentials().dataKey(),
                                        app.read(card, "id"),
                                        sealed.get("encryptedPan")))
                        .asText())
                .isEqualTo(app.atRain(card).pan());
    }

    @Test
    void aBoundDeviceOpensItsJweAndItsRequestCannotBeReplayed() {
        String card = app.issue("virtual");
        Phone phone = Phone.withNewKey();
        String device = app.bind(phone);
        JsonNode rsa = NodeClient.newRsaKey();
        assertThat(code(
                        app.http()
                                .post(card + "/secure-view", Phone.withNewKey().askToView(device, rsa)),
                        403))
                .isEqualTo("wrong_proof");

        JsonNode view = app.http()
                .post(card + "/secure-view", phone.askToView(device, rsa))
                .expect(200);
        assertThat(NodeClient.run("openJwe", World.json("{'jwk':%s,'jwe':%s}", rsa, view.get("data"))))
                .isEqualTo(World.json(
                        "{'pan':'%s','cvc':'%s','expiry':'%s'}",
                        app.atRain(card).pan(), app.atRain(card).cvc(), app.read(card, "expiry")));
        assertThat(code(app.http().post(card + "/secure-view", phone.askToView(device, rsa)), 403))
                .isEqualTo("confirmation_used");
    }

    @Test
    void aPinIsSetUnderTheLatestKeyOrTheOneBeforeAndReadBack() {
        String card = app.activate(app.issue("physical"));
        assertThat(code(reveal(card, session(), app.confirm("card_details"), "pin"), 409))
                .isEqualTo("pin_not_set");
        JsonNode before = pinKey();
        World.ADMIN.post("/v1/cards/pin-keys", Map.of()).expect(201);
        assertThat(pinKey().get("kid")).isNotEqualTo(before.get("kid"));

        for (String bad : List.of(NodeClient.sealPin(before, "1234"), NodeClient.sealPin(before, "739"), "a.b.c.d.e")) {
            assertThat(setPin(card, bad).expect(400).get("field").asText()).isEqualTo("encryptedPin");
        }
        String jwe = NodeClient.sealPin(before, "7391");
        setPin(card, jwe).expect(204);
        assertThat(setPin(card, jwe).expect(400).get("detail").asText()).contains("used before");
        JsonNode session = session();
        assertThat(open(
                        session,
                        reveal(card, session, app.confirm("card_details"), "pin")
                                .expect(200)
                                .get("encryptedPin")))
                .isEqualTo("7391");
    }

    @Test
    void aRestrictedKeyChangesAPinAndNoSecretIsLeftAnywhere() throws Exception {
        String card = app.activate(app.issue("physical"));
        Phone phone = Phone.withNewKey();
        Phone restricted = Phone.withNewKey();
        String device = app.bind(phone);
        app.http()
                .post("/v1/devices/" + device + "/keys", phone.vouchFor(restricted))
                .expect(201);
        String pin = "739184620573";
        String jwe = NodeClient.sealPin(pinKey(), pin);
        Function<Phone, Reply> signedBy = key -> app.http()
                .put(
                        card + "/pin",
                        Map.of("encryptedPin", jwe, "deviceId", device, "signature", key.sign(jwe.getBytes(UTF_8))));
        assertThat(code(signedBy.apply(phone), 403)).isEqualTo("wrong_proof");
        signedBy.apply(restricted).expect(204);
        assertThat(code(signedBy.apply(restricted), 403)).isEqualTo("confirmation_used");
        assertThat(app.atRain(card).pin()).isEqualTo(pin);

        JsonNode session = session();
        reveal(card, session, app.confirm("card_details"), "number", "cvc", "pin")
                .expect(200);
        List<String> secrets =
                List.of(app.atRain(card).pan(), pin, session.get("secretKey").asText());
        Service cards = Service.CARD_LIFECYCLE_SERVICE;
        assertThat(World.sql(cards, "SELECT schema_to_xml('public', false, false, '')::text")
                                .get(0)
                        + Files.readString(World.SANDBOX.data().resolve("logs/" + cards.id() + ".log")))
                .contains(device)
                .doesNotContain(secrets);
        for (Topic topic : List.of(Topic.CARDS, Topic.CUSTOMERS, Topic.CARD_NOTICES, Topic.AUTHORIZATIONS)) {
            assertThat(Topics.read(topic, ""))
                    .noneMatch(record -> secrets.stream().anyMatch(record.value()::contains));
        }
    }
}
