package io.swipeline.sandbox.cardholders;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.state.Credentials;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Does what a new customer and the program's app would: on the chain, and through the public API. */
public record Cardholders(Anvil anvil, Hub hub, Http api) {

    private record NewCustomer(WalletAddress wallet, FundingMode fundingMode) {}

    private record NewCard(CustomerId customerId, String issuer, String issuerCardId) {}

    public Cardholder create(String issuer, long collateralCents, FundingMode mode) {
        String key = Credentials.privateKey();
        Wallet wallet = new Wallet(anvil, key).withGasMoney();
        List<Wallet.Step> steps = new ArrayList<>(hub.optIn());
        if (collateralCents > 0) {
            steps.addAll(hub.mintAndLock(wallet.address(), Usdc.ofCents(collateralCents)));
        }
        wallet.run(steps.toArray(Wallet.Step[]::new));

        JsonNode customer = api.post("/v1/customers", new NewCustomer(wallet.address(), mode))
                .expect(201);
        CustomerId customerId = new CustomerId(customer.get("id").asText());
        AccountId account = new AccountId(customer.get("accountId").asText());
        String issuerCardId = UUID.randomUUID().toString();
        CardId card = link(customerId, issuer, issuerCardId);
        awaitActiveCards(account, 1);
        return new Cardholder(customerId, account, card, issuer, issuerCardId, wallet.address(), key);
    }

    public CardId link(CustomerId customer, String issuer, String issuerCardId) {
        return new CardId(api.post("/v1/cards", new NewCard(customer, issuer, issuerCardId))
                .expect(201)
                .get("id")
                .asText());
    }

    public void awaitActiveCards(AccountId account, int count) {
        Waiting.until(
                "credit-service to learn of the card",
                Duration.ofSeconds(45),
                () -> api.get("/v1/credit-lines/" + account)
                                .json()
                                .path("activeCards")
                                .asInt(-1)
                        == count);
    }
}
