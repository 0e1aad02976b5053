package io.swipeline.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Movement;
import io.swipeline.sandbox.cardholders.Savers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The part of the walk that is about cash accounts. */
record AccountsWalk(Walk walk, Saver saver) {
    private static final String PAYEE = "'recipientName':'Corner Bakery','recipientIban':'" + Bank.STRANGER.iban()
            + "','amountCents':1250,'description':'Invoice 17'";

    void take() {
        walk.owner = App.of(saver.shopper());
        String account = saver.id();
        walk.call(
                "importBankFile",
                Bank.camt(false, List.of(Movement.payIn(Bank.STRANGER, saver.read("", "iban"), 50_000, "Salary")))
                        .getBytes(UTF_8));
        walk.call("listAccounts", null, "?customerId=" + walk.owner.id());
        walk.call("updateAccount", Map.of("overdraftCents", 10_000), account);
        walk.call(
                "correctAccount",
                Map.of("amountCents", 250, "description", "Sent to the pooled account by mistake"),
                account);
        payments(account);
        topUps(account);
        String fee = walk.make(
                "chargeFee",
                World.json("{'type':'charge_account_maintenance','amountCents':499,'reference':'2026-01'}"),
                account);
        walk.call("refundFee", Map.of("amountCents", 100), account, fee);
        walk.call("getFee", null, account, fee);
        String seizure = walk.make(
                "placeSeizure",
                World.json(
                        "{'amountCents':90000,'authority':'Local court','caseNumber':'7 M 1/26','creditorName':'Tax office','creditorIban':'%s'}",
                        Bank.STRANGER.iban()),
                account);
        walk.call("updateSeizure", Map.of("amountCents", 80_000), account, seizure);
        walk.call("fulfilSeizure", null, account, seizure);
        walk.call("liftSeizure", null, account, seizure);
        String block = walk.make("blockAccount", Map.of("reason", "customer_wish"), account);
        saver.payIn(100, "A Stranger");
        Stream.of(
                        "getAccount",
                        "getDeclarations",
                        "listReservations",
                        "listBlocks",
                        "listFees",
                        "listSeizures",
                        "listRejectedPayIns",
                        "getStatement",
                        "getStatementCsv",
                        "getStatementPdf")
                .forEach(operation -> walk.call(operation, null, account));
        walk.call("listBookings", null, account, "?limit=1");
        walk.call("liftBlock", null, account, block);
        files();
        restricted(
                walk.make("openAccount", Savers.application(walk.owner.id(), "EUR", "restricted", "Sandbox Holder")));
    }

    private void payments(String account) {
        String transfer = walk.make("createTransfer", World.json("{%s}", PAYEE), account);
        walk.call("getTransfer", null, account, transfer);
        walk.call("cancelTransfer", null, account, transfer);
        walk.call("createBatch", World.json("{'transfers':[{%s}]}", PAYEE), account);
        walk.call(
                "uploadBatch",
                ("name;iban;amount\nCorner Bakery;" + Bank.STRANGER.iban() + ";12,50\n").getBytes(UTF_8),
                account);
        String order = walk.make(
                "createStandingOrder",
                World.json(
                        "{'payment':{%s},'recurrence':{'frequency':'monthly','firstDate':'%s'}}",
                        PAYEE, Saver.today().plusDays(2)),
                account);
        walk.call("getStandingOrder", null, account, order);
        walk.call("listStandingOrders", null, account);
        walk.call("cancelStandingOrder", null, account, order);
        String reference = walk.make("addReferenceAccount", Map.of("iban", Bank.STRANGER.iban()), account);
        walk.call("listReferenceAccounts", null, account);
        walk.call("createPayout", Map.of("referenceAccountId", reference, "amountCents", 100), account);
        walk.call("removeReferenceAccount", null, account, reference);
        walk.call("listTransfers", null, account, "?limit=1");
    }

    private void topUps(String account) {
        JsonNode started = walk.call("createTopUp", Map.of("amountCents", 5_000, "savePaymentMethod", true), account);
        World.API
                .post("/sandbox/stripe/payments", Map.of("clientSecret", started.get("clientSecret")))
                .expect(200);
        walk.call("getTopUp", null, account, started.at("/topUp/id").asText());
        walk.call("listTopUps", null, account);
        walk.call(
                "cancelTopUp",
                null,
                account,
                saver.post("/top-ups", "{'amountCents':100}")
                        .expect(201)
                        .at("/topUp/id")
                        .asText());
        walk.call(
                "deletePaymentMethod",
                null,
                account,
                walk.call("listPaymentMethods", null, account).at("/data/0/id").asText());
        saver.awaitField("/top-ups/" + started.at("/topUp/id").asText(), "status", "executed");
    }

    private void files() {
        saver.clear();
        String file = walk.call("listBankFiles", null, "?type=pain.001&limit=1")
                .at("/data/0/id")
                .asText();
        Stream.of("getBankFile", "getBankFileContent", "handOverBankFile")
                .forEach(operation -> walk.call(operation, null, file));
    }

    private void restricted(String account) {
        new Saver(saver.holder(), "/v1/accounts/" + account).payIn(10_000, "Sandbox Holder");
        String request = walk.make("createTransferRequest", Map.of("amountCents", 5_000), account);
        walk.call("executeTransferRequest", Map.of("type", "partner_fee", "amountCents", 150), account, request);
        walk.call("resolveTransferRequest", null, account, request);
        walk.call("getTransferRequest", null, account, request);
        walk.call("listTransferRequests", null, account);
        String notice = World.ADMIN
                .post("/v1/accounts/" + account + "/closures", Map.of("reason", "wrong_account_type"))
                .expect(201)
                .get("id")
                .asText();
        walk.call("confirmClosure", null, account, notice);
        walk.call("stopClosure", null, account, notice);
        walk.call("getClosure", null, account, walk.make("requestClosure", Map.of("reason", "customer_wish"), account));
        walk.call("listClosures", null, account);
    }
}
