package io.swipeline.systemtests;

import static io.swipeline.systemtests.App.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.ChangeDecided;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.processes.Parallel;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.state.Credentials;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ConfirmationsIT {

    private static final JsonNode ADDRESS =
            World.json("{'line1':'9 Elm Road','city':'Austin','region':'TX','postalCode':'73301','country':'US'}");

    private static void age(App app, String interval) {
        World.change(
                Service.CARD_LIFECYCLE_SERVICE,
                "UPDATE challenges SET created_at = created_at - interval '%1$s', expires_at = expires_at - interval '%1$s' WHERE customer_id = '%2$s'"
                        .formatted(interval, app.id()));
    }

    private static Reply askForCode(App app) {
        return app.post("/v1/confirmations", "{'purpose':'card_details','method':'sms'}");
    }

    private static String move(App app) {
        return "/v1/confirmations/change-requests/"
                + app.http()
                        .post(app.path() + "/address", ADDRESS)
                        .expect(202)
                        .get("changeRequestId")
                        .asText();
    }

    @Test
    void aWalletsSignatureMeetsItsOwnChallengeOnce() {
        App app = App.fresh();
        JsonNode challenge = app.challenge("card_details", "wallet");
        JsonNode proof = World.API
                .post("/sandbox/signatures", Map.of("walletKey", app.walletKey(), "message", challenge.get("message")))
                .expect(200);
        assertThat(code(app.prove(challenge, App.fresh().walletProof(challenge)), 403))
                .isEqualTo("wrong_proof");
        assertThat(Together.run(2, () -> app.prove(challenge, proof).status())).containsExactlyInAnyOrder(200, 409);

        JsonNode another = app.challenge("card_details", "wallet");
        assertThat(code(app.prove(another, proof), 403)).isEqualTo("wrong_proof");
        age(app, "5 min");
        assertThat(app.prove(another, app.walletProof(another))
                        .expect(409)
                        .get("detail")
                        .asText())
                .contains("is expired");
    }

    @Test
    void aSmartAccountVouchesForItsOwner() {
        String key = Credentials.privateKey();
        Wallet owner = new Wallet(World.PARTS.anvil(), key).withGasMoney();
        WalletAddress contract = owner.nextContract(0);
        owner.run(Wallet.Step.deploy("SmartWallet", Abi.address(owner.address())));

        App app = App.of(contract, key);
        JsonNode challenge = app.challenge("card_details", "wallet");
        app.prove(challenge, App.fresh().walletProof(challenge)).expect(403);
        assertThat(app.confirm("card_details")).startsWith("ctk_");
    }

    @Test
    void aCodeHasThreeTriesEvenInARace() {
        App app = App.fresh().withNumber();
        JsonNode challenge = askForCode(app).expect(201);
        assertThat(Together.run(
                        6,
                        () -> app.prove(challenge, World.json("{'code':'wrong'}"))
                                .status()))
                .containsExactlyInAnyOrder(403, 403, 403, 409, 409, 409);
        app.prove(challenge, World.json("{'code':'%s'}", app.lastCode())).expect(409);
    }

    @Test
    void codesAreSpacedAndLimitedAndANewOneEndsTheLast() {
        App app = App.fresh().withNumber();
        JsonNode first = askForCode(app).expect(201);
        JsonNode firstCode = World.json("{'code':'%s'}", app.lastCode());
        assertThat(code(askForCode(app), 429)).isEqualTo("resend_too_soon");
        for (int sent = 2; sent < 5; sent++) {
            age(app, "1 min");
            askForCode(app).expect(201);
        }
        app.prove(first, firstCode).expect(409);
        age(app, "1 min");
        assertThat(code(askForCode(app), 429)).isEqualTo("rate_limited");
    }

    @Test
    void changingANumberTakesAConfirmationAndABadOneIsNamed() {
        App app = App.fresh();
        String route = app.path() + "/mobile-number";
        assertThat(code(askForCode(app), 409)).isEqualTo("mobile_number_missing");
        assertThat(app.post(route, "{'number':'12345'}")
                        .expect(400)
                        .get("field")
                        .asText())
                .isEqualTo("number");
        assertThat(code(app.post(route, "{'number':'+12025550000'}"), 422)).isEqualTo("sms_refused");

        app.withNumber();
        assertThat(code(app.post(route, "{'number':'0049 151 2345-6789'}"), 403))
                .isEqualTo("confirmation_required");
        JsonNode sent = app.post(
                        route,
                        "{'number':'0049 151 2345-6789','confirmationToken':'%s'}",
                        app.confirm("mobile_number_change"))
                .expect(202);
        app.prove(sent, World.json("{'code':'%s'}", App.codeSentTo("+4915123456789")))
                .expect(200);
        assertThat(app.read(app.path(), "mobileNumber")).isEqualTo("+4915123456789");
    }

    @Test
    void aDeviceConfirmsUntilItIsDeleted() {
        App app = App.fresh().withNumber();
        Phone phone = Phone.withNewKey();
        String device = app.bind(phone);
        assertThat(code(
                        app.http()
                                .post(
                                        "/v1/devices/" + device + "/keys",
                                        Phone.withNewKey().vouchFor(Phone.withNewKey())),
                        403))
                .isEqualTo("wrong_proof");
        Supplier<JsonNode> ask = () -> app.post(
                        "/v1/confirmations", "{'purpose':'card_details','method':'device','deviceId':'%s'}", device)
                .expect(201);
        assertThat(code(
                        app.post(
                                "/v1/confirmations",
                                "{'purpose':'pin_change','method':'device','deviceId':'%s'}",
                                device),
                        409))
                .isEqualTo("device_key_missing");
        JsonNode first = ask.get();
        JsonNode second = ask.get();
        app.prove(first, phone.proofOf(first.get("message").asText())).expect(200);

        app.http().delete("/v1/devices/" + device).expect(200);
        app.prove(second, phone.proofOf(second.get("message").asText())).expect(403);
        assertThat(app.http().get("/v1/devices").json().get("data")).isEmpty();
    }

    @Test
    void aChangeWaitsForItsConfirmationAndRunsOnce() throws Exception {
        App app = App.approved();
        String request = move(app);
        List<JsonNode> challenges = Together.run(
                2,
                () -> app.post(request + "/confirmations", "{'method':'wallet'}")
                        .expect(201));
        assertThat(challenges.get(0).get("message").asText()).contains("9 Elm Road");
        assertThat(app.http().get(app.path() + "/kyc").text()).doesNotContain("Elm");

        assertThat(Parallel.map(
                        2,
                        challenges,
                        one -> app.prove(one, app.walletProof(one)).status()))
                .containsExactlyInAnyOrder(200, 409);
        app.awaitStatus(request, "completed");
        await().until(() ->
                World.RAIN.users().get(app.rainUser()).address().toString().contains("Elm"));

        // The decision comes again after the address has moved on.
        String id = app.read(request, "id");
        World.change(
                Service.CARD_LIFECYCLE_SERVICE,
                "UPDATE kyc_applications SET address = address || '{\"line1\":\"Later\"}' WHERE customer_id = '"
                        + app.id() + "'");
        ChangeDecided decision =
                Json.read(Topics.read(Topic.CHANGE_DECISIONS, id).get(0).value(), ChangeDecided.class);
        Topics.write(Envelope.of(decision));
        await().during(Duration.ofSeconds(1))
                .until(() -> app.http().get(app.path() + "/kyc").text().contains("Later"));
    }

    @Test
    void aChangeThatIsDeclinedOrExpiredOrNoLongerPossibleDoesNothing() {
        App app = App.approved();
        String declined = move(app);
        app.post(declined + "/decline", "{}").expect(200);
        assertThat(app.post(declined + "/confirmations", "{'method':'wallet'}")
                        .expect(409)
                        .get("detail")
                        .asText())
                .contains("is declined");

        String expired = move(app);
        World.change(
                Service.CARD_LIFECYCLE_SERVICE,
                "UPDATE change_requests SET expires_at = now() WHERE id = '%1$s'; UPDATE errands SET due_at = now() WHERE subject = '%1$s'"
                        .formatted(app.read(expired, "id")));
        app.awaitStatus(expired, "expired");

        String overtaken = move(app);
        JsonNode challenge =
                app.post(overtaken + "/confirmations", "{'method':'wallet'}").expect(201);
        World.API.patch(app.path(), Map.of("status", "suspended")).expect(200);
        app.prove(challenge, app.walletProof(challenge)).expect(200);
        app.awaitStatus(overtaken, "failed");
        assertThat(app.http().get(overtaken).json().at("/problem/code").asText())
                .isEqualTo("customer_not_active");
        assertThat(app.http().get(app.path() + "/kyc").text()).doesNotContain("Elm");
    }
}
