package io.swipeline.systemtests;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.cardholders.Onboarding;
import java.util.List;
import java.util.Map;

/** The part of the walk that a company's app would take: from a new customer to a card's secrets. */
record CardholderWalk(Walk walk, App app) {

    private static final JsonNode ADDRESS =
            World.json("{'line1':'9 Elm Road','city':'Austin','region':'TX','postalCode':'73301','country':'US'}");

    void take() {
        customers();
        kyc();
        Phone phone = Phone.withNewKey();
        String device = device(phone);
        changeRequests();
        String card = card();
        secrets(card, phone, device);
        walk.call("deleteDevice", null, device);
        walk.call(
                "closeCard",
                null,
                walk.make("replaceCard", Map.of("reason", "damaged"), card).transform(this::once));
        walk.call("reportLoss", World.json("{'reason':'lost','orderReplacement':true}"), card);
    }

    private String mine() {
        return "?customerId=" + app.id();
    }

    private String once(String card) {
        app.made(World.json("{'id':'%s'}", card));
        return card;
    }

    private void customers() {
        String business = walk.make("createBusiness", World.json("{'name':'Example Works','address':%s}", ADDRESS));
        walk.call("getBusiness", null, business);
        walk.call("listBusinesses", null, "?limit=1");
        walk.call("createCustomer", World.json("{'wallet':'%s','fundingMode':'draw-first'}", Operated.address()));
        walk.call(
                "resolveCustomer", World.json("{'userId':'user-1042','wallet':'%s'}", app.read(app.path(), "wallet")));
        walk.call("updateCustomer", Map.of("businessId", business), app.id());
        walk.call("getCustomer", null, app.id());
        walk.call("listCustomers", null, "?limit=1");
        walk.call("createSession", World.json("{'userId':'user-1042','scopes':['cards.read','cards.write']}"));
    }

    private void kyc() {
        walk.call("getKycValues", null);
        walk.call("applyForKyc", Onboarding.application("Sandbox", "Approved"), app.id());
        app.awaitStatus(app.path() + "/kyc", "approved");
        walk.call("getKyc", null, app.id());
        walk.call("getDepositContract", null, app.id());
        walk.call(
                "publishAgreement",
                World.json("{'key':'privacy','title':'Privacy notice','url':'https://example.com/privacy'}"));
        walk.call("listAgreements", null, "?limit=1");
        walk.call(
                "acceptAgreements",
                Map.of(
                        "agreementIds",
                        walk.call("listCustomerAgreements", null, app.id()).findValuesAsText("id")),
                app.id());
        String number = "+12025550123";
        String sent = walk.make("setMobileNumber", Map.of("number", number), app.id());
        walk.call("proveConfirmation", Map.of("code", App.codeSentTo(number)), sent);
    }

    private String device(Phone phone) {
        JsonNode binding = walk.call(
                "bindDevice", World.json("{'customerId':'%s','name':'Phone','key':'%s'}", app.id(), phone.key()));
        app.prove(binding.get("confirmation"), phone.proofOf(app.lastCode())).expect(200);
        String device = binding.get("deviceId").asText();
        walk.call("addDeviceKey", phone.vouchFor(Phone.withNewKey()), device);
        walk.call("getDevice", null, device);
        walk.call("listDevices", null, mine());
        return device;
    }

    private void changeRequests() {
        String request = walk.call("changeAddress", ADDRESS, app.id())
                .get("changeRequestId")
                .asText();
        walk.call("getChangeRequest", null, request);
        walk.call("listChangeRequests", null, mine());
        walk.call("confirmChangeRequest", Map.of("method", "wallet"), request);
        walk.call("declineChangeRequest", null, request);
        walk.call(
                "getConfirmation",
                null,
                walk.make(
                        "startConfirmation",
                        World.json("{'customerId':'%s','purpose':'card_details','method':'wallet'}", app.id())));
    }

    private String card() {
        JsonNode name = walk.call("encryptValue", World.json("{'customerId':'%s','value':'Groceries'}", app.id()))
                .get("value");
        walk.call("decryptValue", World.json("{'customerId':'%s','value':%s}", app.id(), name));
        walk.call("getDataKey", null, mine());
        String card = once(walk.make(
                "createCard", World.json("{'customerId':'%s','type':'physical','encryptedName':%s}", app.id(), name)));
        walk.call(
                "recordShipment",
                World.json("{'status':'shipped','carrier':'USPS','trackingNumber':'9400100000000000000000'}"),
                card);
        walk.call("activateCard", app.receive("/v1/cards/" + card), card);
        walk.call("listShipments", null, card);
        walk.call("updateCard", Map.of("status", "locked"), card);
        app.http().patch("/v1/cards/" + card, Map.of("status", "active")).expect(200);
        World.API
                .post("/sandbox/cards/" + card + "/issuer-changes", Map.of("wallets", List.of("apple")))
                .expect(200);
        await().until(() ->
                !walk.call("listWalletTokens", null, card).get("data").isEmpty());
        walk.call("getCard", null, card);
        walk.call("listCards", null, mine());
        return card;
    }

    private void secrets(String card, Phone phone, String device) {
        JsonNode session = walk.call("createSecretsSession", null, mine());
        walk.call(
                "revealInSession",
                World.json(
                        "{'sessionId':%s,'confirmationToken':'%s'}",
                        session.get("sessionId"), app.confirm("card_details")),
                card);
        walk.call("revealUnderDataKey", Map.of("confirmationToken", app.confirm("card_details")), card);
        walk.call("revealToDevice", phone.askToView(device, NodeClient.newRsaKey()), card);
        walk.call("rotatePinKey", null);
        String pin = NodeClient.sealPin(walk.call("getPinKey", null), "7391");
        walk.call(
                "setPin",
                World.json("{'encryptedPin':'%s','confirmationToken':'%s'}", pin, app.confirm("pin_change")),
                card);
        walk.call("listSecretAccesses", null, card, "?limit=1");
    }
}
