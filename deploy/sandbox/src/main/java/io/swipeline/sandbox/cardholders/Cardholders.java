package io.swipeline.sandbox.cardholders;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Scope;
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

    private static final int TOKEN_SECONDS = 3_600;

    public record Customer(CustomerId id, AccountId accountId) {}

    private record NewCustomer(WalletAddress wallet, FundingMode fundingMode) {}

    private record NewCard(CustomerId customerId, String issuer, String issuerCardId) {}

    private record DepositAddress(WalletAddress depositAddress) {}

    private record NewSession(CustomerId customerId, List<Scope> scopes, int ttlSeconds) {}

    /** A card at Rain is issued by its stand-in, and any other is linked. The wallet sends {@code first} before it opts in. */
    public Cardholder create(String issuer, long collateralCents, FundingMode mode, Wallet.Step... first) {
        String key = Credentials.privateKey();
        Wallet wallet = new Wallet(anvil, key).withGasMoney();
        List<Wallet.Step> steps = new ArrayList<>(List.of(first));
        steps.addAll(hub.optIn());
        if (collateralCents > 0) {
            steps.addAll(hub.mintAndLock(wallet.address(), Usdc.ofCents(collateralCents)));
        }
        wallet.run(steps.toArray(Wallet.Step[]::new));

        Customer customer = enrol(wallet.address(), mode);
        JsonNode card = issuer.equals("rain")
                ? issue(customer.id())
                : linked(customer.id(), issuer, UUID.randomUUID().toString());
        if (mode == FundingMode.PREFUNDED) {
            prepareDeposit(customer, wallet, issuer);
        }
        awaitActiveCards(customer.accountId(), 1);
        return new Cardholder(
                customer.id(),
                customer.accountId(),
                new CardId(card.get("id").asText()),
                issuer,
                card.get("issuerCardId").asText(),
                wallet.address(),
                key,
                token(customer.id(), List.of(Scope.values())));
    }

    /** Rain's stand-in makes a contract. For any other issuer, an address is made up. */
    private void prepareDeposit(Customer customer, Wallet wallet, String issuer) {
        String path = "/v1/customers/" + customer.id();
        JsonNode known = issuer.equals("rain")
                ? api.get(path + "/deposit-contract").expect(200)
                : api.patch(path, new DepositAddress(new WalletAddress("0x" + Randoms.hex(20))))
                        .expect(200);
        wallet.run(hub.list(new WalletAddress(known.get("depositAddress").asText())));
        Waiting.until(
                "credit-service to learn of the deposit address",
                Duration.ofSeconds(45),
                () -> api.get("/v1/credit-lines/" + customer.accountId())
                        .json()
                        .at("/operator/status")
                        .asText()
                        .equals("active"));
    }

    public String token(CustomerId customer, List<Scope> scopes) {
        return api.post("/v1/sessions", new NewSession(customer, scopes, TOKEN_SECONDS))
                .expect(201)
                .get("sessionToken")
                .asText();
    }

    public Customer enrol(WalletAddress wallet, FundingMode mode) {
        return Json.MAPPER.convertValue(
                api.post("/v1/customers", new NewCustomer(wallet, mode)).expect(201), Customer.class);
    }

    public CardId link(CustomerId customer, String issuer, String issuerCardId) {
        return new CardId(linked(customer, issuer, issuerCardId).get("id").asText());
    }

    private JsonNode linked(CustomerId customer, String issuer, String issuerCardId) {
        return api.post("/v1/cards", new NewCard(customer, issuer, issuerCardId))
                .expect(201);
    }

    private JsonNode issue(CustomerId customer) {
        Onboarding onboarding = new Onboarding(api);
        onboarding.approve(customer);
        return onboarding.issue(customer);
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
