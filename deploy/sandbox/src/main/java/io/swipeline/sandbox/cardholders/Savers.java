package io.swipeline.sandbox.cardholders;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.state.Credentials;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;

/** Opens cash accounts, and confirms their holders' payments, as a program's app would. */
public record Savers(Cardholders cardholders, Anvil anvil, Http api) {

    private record TaxResidence(String country, String taxId) {}

    private record Declarations(
            Instant termsSignedAt,
            Instant dataTermsSignedAt,
            Instant economicInterestSignedAt,
            Instant fatcaConfirmedAt,
            boolean fatcaRelevant,
            boolean politicallyExposed,
            List<TaxResidence> taxResidences) {}

    private record NewAccount(
            CustomerId customerId, String currency, String kind, String holderName, Declarations declarations) {}

    private record NewCard(CustomerId customerId, AccountId accountId, String issuer, String issuerCardId) {}

    private record Method(String method) {}

    private record Proof(String signature) {}

    public static Record application(CustomerId customer, String currency, String kind, String holderName) {
        Instant then = Instant.now().minusSeconds(60).truncatedTo(ChronoUnit.SECONDS);
        return new NewAccount(
                customer,
                currency,
                kind,
                holderName,
                new Declarations(then, then, then, then, false, false, List.of(new TaxResidence("DE", "86095742719"))));
    }

    /** A new customer with an empty current account, whose id is the {@code accountId}, and a card on it. */
    public Cardholder create(String issuer, String currency, String holderName) {
        String key = Credentials.privateKey();
        WalletAddress wallet = new Wallet(anvil, key).address();
        CustomerId customer = cardholders.enrol(wallet, FundingMode.DRAW_FIRST).id();
        new Onboarding(api).acceptAgreements(customer);
        AccountId account =
                new AccountId(api.post("/v1/accounts", application(customer, currency, "current", holderName))
                        .expect(201)
                        .get("id")
                        .asText());
        String issuerCardId = UUID.randomUUID().toString();
        CardId card = new CardId(api.post("/v1/cards", new NewCard(customer, account, issuer, issuerCardId))
                .expect(201)
                .get("id")
                .asText());
        Waiting.until(
                "credit-service to learn of the card",
                Duration.ofSeconds(45),
                () -> api.get("/v1/controls/cards/" + card).status() == 200);
        return new Cardholder(
                customer,
                account,
                card,
                issuer,
                issuerCardId,
                wallet,
                key,
                cardholders.token(customer, List.of(Scope.values())));
    }

    /** Confirms it by the wallet's signature, if it still waits for that, and returns it once it has ended. */
    public JsonNode confirm(String changeRequestId, String walletKey) {
        String path = "/v1/confirmations/change-requests/" + changeRequestId;
        if (await(path, "\\w+").get("status").asText().equals("confirmation_required")) {
            JsonNode challenge =
                    api.post(path + "/confirmations", new Method("wallet")).expect(201);
            api.post(
                            "/v1/confirmations/" + challenge.get("id").asText() + "/proof",
                            new Proof(Wallet.personalSign(
                                    walletKey, challenge.get("message").asText())))
                    .expect(200);
        }
        return await(path, "completed|failed|declined|expired");
    }

    private JsonNode await(String path, String statuses) {
        Waiting.until(path + " to be " + statuses, Duration.ofSeconds(20), () -> {
            Reply reply = api.get(path);
            return reply.status() == 200 && reply.json().get("status").asText().matches(statuses);
        });
        return api.get(path).expect(200);
    }
}
