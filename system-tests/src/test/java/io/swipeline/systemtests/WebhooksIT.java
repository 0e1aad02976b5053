package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.sandbox.cardholders.Cardholders;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.services.Service;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WebhooksIT {

    private static final Http API = World.API;
    private static final String ROUTE = "/v1/webhook-subscriptions";

    private final Listener receiver;

    WebhooksIT() throws IOException {
        receiver = new Listener();
    }

    @AfterEach
    void unsubscribe() {
        API.get(ROUTE)
                .expect(200)
                .findValuesAsText("id")
                .forEach(id -> API.delete(ROUTE + "/" + id).expect(204));
        receiver.close();
    }

    private record Subscribed(String path, String secret) {

        JsonNode log() {
            return API.get(path + "/deliveries").expect(200).get("data");
        }

        JsonNode awaitNewest(String status) {
            return await().ignoreExceptions()
                    .until(
                            () -> log().path(0),
                            one -> one.path("status").asText().equals(status));
        }
    }

    private static Subscribed subscribe(Listener listener, String event) {
        JsonNode made = API.post(ROUTE, World.json("{'url':'%s','events':['%s']}", listener.url("/hook"), event))
                .expect(201);
        return new Subscribed(
                ROUTE + "/" + made.get("id").asText(), made.get("secret").asText());
    }

    private static Cardholders.Customer enrol() {
        return World.PARTS.cardholders().enrol(Operated.address(), FundingMode.DRAW_FIRST);
    }

    private static void verify(String secret, Listener.Call call) throws Exception {
        new Webhook(secret).verify(call.text(), call.headers());
    }

    @Test
    void aDeliveryIsSignedAndNamesItself() throws Exception {
        Subscribed subscribed = subscribe(receiver, " Customers");
        Cardholders.Customer customer = enrol();
        World.PARTS.cardholders().link(customer.id(), "basic", UUID.randomUUID().toString());

        Listener.Call call = receiver.call(1);
        verify(subscribed.secret(), call);
        JsonNode logged = subscribed.awaitNewest("succeeded");
        assertThat(Json.read(call.text(), JsonNode.class).at("/data/customerId").asText())
                .isEqualTo(customer.id().value());
        assertThat(call.header("webhook-id"))
                .isEqualTo(
                        Kafka.header(Topics.read(Topic.CUSTOMERS, customer.id()).get(0), "ce_id"));
        assertThat(call.header("swipeline-delivery-id"))
                .isEqualTo(logged.get("id").asText());
        assertThat(call.header("swipeline-event-type")).isEqualTo("swipeline.customer.changed");
        assertThat(call.header("swipeline-attempt")).isEqualTo("1");
        assertThat(subscribed.path()).endsWith(call.header("swipeline-subscription-id"));
        assertThat(subscribed.log()).hasSize(1);
        assertThat(API.get(subscribed.path()).text()).doesNotContain("whsec_");
    }

    @Test
    void aRedirectIsAFailureAndItsRetryOutlivesARestart() {
        receiver.status = 307;
        Subscribed subscribed = subscribe(receiver, "swipeline.customer.changed");
        enrol();
        await().until(() -> subscribed.log().at("/0/attempts/0/responseStatus").asInt() == 307);
        receiver.status = 204;
        World.process(Service.CARD_LIFECYCLE_SERVICE).signal("KILL");

        subscribed.awaitNewest("succeeded");
        Listener.Call retry = receiver.call(2);
        assertThat(retry.path()).isEqualTo("/hook");
        assertThat(retry.header("swipeline-attempt")).isEqualTo("2");
        assertThat(retry.header("webhook-id")).isEqualTo(receiver.call(1).header("webhook-id"));
    }

    @Test
    void a422EndsTheDeliveryAndARedeliveryIsSignedWithBothSecretsOfARotation() throws Exception {
        receiver.status = 422;
        Subscribed subscribed = subscribe(receiver, "customers");
        enrol();
        JsonNode rejected = subscribed.awaitNewest("rejected");
        receiver.status = 200;
        String fresh = API.send("POST", subscribed.path() + "/secret", new byte[0])
                .expect(200)
                .get("secret")
                .asText();
        API.send(
                        "POST",
                        subscribed.path() + "/deliveries/" + rejected.get("id").asText() + "/redeliveries",
                        new byte[0])
                .expect(201);

        Listener.Call again = receiver.call(2);
        verify(fresh, again);
        verify(subscribed.secret(), again);
        assertThatThrownBy(() -> verify(fresh, receiver.call(1))).isInstanceOf(WebhookVerificationException.class);
        assertThat(again.header("webhook-id"))
                .isEqualTo(rejected.get("messageId").asText());
        assertThat(again.header("swipeline-delivery-id"))
                .isNotEqualTo(rejected.get("id").asText());
    }

    @Test
    void aPauseKeepsEventsAndA410EndsTheSubscription() {
        receiver.status = 410;
        Subscribed subscribed = subscribe(receiver, "customers");
        API.patch(subscribed.path(), World.json("{'status':'paused'}")).expect(200);
        enrol();
        subscribed.awaitNewest("pending");
        assertThat(receiver.calls).isEmpty();

        API.patch(subscribed.path(), World.json("{'status':'active'}")).expect(200);
        String id = subscribed.awaitNewest("rejected").get("id").asText();
        assertThat(API.get(subscribed.path()).expect(200).get("status").asText())
                .isEqualTo("ended");
        API.send("POST", subscribed.path() + "/deliveries/" + id + "/redeliveries", new byte[0])
                .expect(409);
    }

    @Test
    void aReceiverThatNeverAnswersHoldsUpNoOtherAndIsGivenUpAtTheTimeout() throws IOException {
        try (Listener silent = new Listener()) {
            silent.status = 0;
            Subscribed stuck = subscribe(silent, "customers");
            subscribe(receiver, "customers");
            Together.run(20, WebhooksIT::enrol);

            receiver.call(20);
            silent.call(16);
            assertThat(stuck.log().findValues("attempts")).hasSize(20).allMatch(JsonNode::isEmpty);
            assertThat(silent.calls).hasSize(16);
            await().until(() -> stuck.log().findValuesAsText("error").contains("No answer within 10 s"));
        }
    }

    @Test
    void aBadSubscriptionNamesItsField() {
        String url = receiver.url("/");
        Map.of(
                        World.json("{'events':['cards']}"), "url",
                        World.json("{'url':'ftp://127.0.0.1/','events':['cards']}"), "url",
                        World.json("{'url':'%s','events':[]}", url), "events",
                        World.json("{'url':'%s','events':[null]}", url), "events",
                        World.json("{'url':'%s','events':['notices']}", url), "events")
                .forEach((body, field) -> assertThat(
                                API.post(ROUTE, body).expect(400).get("field").asText())
                        .isEqualTo(field));
    }
}
