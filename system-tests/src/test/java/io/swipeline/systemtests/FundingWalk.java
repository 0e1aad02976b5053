package io.swipeline.systemtests;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import java.util.Map;
import java.util.stream.Stream;

/** The part of the walk that is about a credit line's calls, prefunds, deposits and withdrawals. */
record FundingWalk(Walk walk, Borrower borrower) {

    void take() {
        walk.owner = App.of(borrower.shopper());
        AccountId account = borrower.account();
        Map<String, Object> amount = Map.of("amountCents", 2_500);
        Map<String, Object> receiver = Map.of("receiver", Operated.address());
        Stream.of("callsToLock", "callsToUnlock", "callsToRepay", "callsToAllowRepayment")
                .forEach(operation -> walk.call(operation, amount, account));
        Stream.of("callsToListReceiver", "callsToRemoveReceiver")
                .forEach(operation -> walk.call(operation, receiver, account));
        walk.call(
                "callsToSetPolicy",
                World.json("{'perDrawCents':20000,'perPeriodCents':50000,'settlementPerPeriodCents':10000}"),
                account);
        walk.call("setAutoRepayment", Map.of("daysBefore", 3), account);
        String prefund = walk.make("createPrefund", Map.of("amountCents", 5_000), account);
        borrower.awaitLine("/depositCents", 5_000);
        walk.call("setAutoPrefund", Map.of("thresholdCents", 2_000, "targetCents", 10_000), account);
        walk.call("getLineMovement", null, account, prefund);
        Stream.of(
                        "callsToOptIn",
                        "callsToRevoke",
                        "listLineMovements",
                        "getAutomation",
                        "stopAutoPrefund",
                        "stopAutoRepayment")
                .forEach(operation -> walk.call(operation, null, account));
        deposits();
    }

    private void deposits() {
        CustomerId customer = walk.owner.id();
        String hbar = "'currency':'hbar','network':'hbar'";
        walk.call("listDepositAssets", null, "?q=hbar");
        walk.call("getDepositRange", World.json("{'source':{%s}}", hbar));
        JsonNode quote = walk.call("estimateDeposit", World.json("{'source':{%s},'amount':'500'}", hbar));
        String deposit = walk.make(
                "createDeposit",
                World.json(
                        "{'customerId':'%s','source':{%s},'amount':'500','quoteId':%s}",
                        customer, hbar, quote.get("quoteId")));
        World.API.post("/sandbox/deposits/" + deposit + "/payment", Map.of()).expect(200);
        walk.call("getDeposit", null, deposit);
        walk.call("listDeposits", null, "?customerId=" + customer);

        walk.call("listWithdrawalAssets", null, "?q=hbar");
        walk.call("getWithdrawalRange", World.json("{'destination':{%s}}", hbar));
        walk.call("estimateWithdrawal", World.json("{'destination':{%s},'amountCents':2500}", hbar));
        String withdrawal = walk.make(
                "createWithdrawal",
                World.json(
                        "{'customerId':'%s','amountCents':2500,'destination':{%s,'address':'0.0.123456','extraId':'77'}}",
                        customer, hbar));
        walk.owner.awaitStatus("/v1/withdrawals/" + withdrawal, "ready");
        walk.call("getWithdrawal", null, withdrawal);
        walk.call(
                "submitWithdrawal",
                World.API
                        .post(
                                "/sandbox/withdrawals/" + withdrawal + "/execution",
                                Map.of("walletKey", walk.owner.walletKey()))
                        .expect(200),
                withdrawal);
        walk.call("listWithdrawals", null, "?customerId=" + customer);
    }
}
