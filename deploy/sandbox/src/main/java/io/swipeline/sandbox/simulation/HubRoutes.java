package io.swipeline.sandbox.simulation;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.web.Routes;
import io.vertx.ext.web.Router;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Plays the market, the calendar and a liquidator. The price and the clock are the whole hub's. */
public record HubRoutes(Hub hub, Wallet owner, Http api) {
    private static final long MAX_PRICE_BPS = 1_000_000;
    private static final long MAX_SECONDS = Duration.ofDays(400).toSeconds();

    private record Price(@Nullable Long priceBps) {}

    private record Advance(@Nullable Long advanceSeconds) {}

    private record OnAccount(
            @Nullable AccountId accountId, @Nullable Long amountCents) {}

    private record Sent(String txHash) {}

    public void addTo(Router router) {
        Routes.serve(
                router.post("/hub/price"),
                200,
                context -> set(
                        "setPrice(uint32)",
                        "priceBps",
                        Routes.body(context, Price.class).priceBps(),
                        MAX_PRICE_BPS));
        Routes.serve(
                router.post("/hub/clock"),
                200,
                context -> set(
                        "advanceClock(uint32)",
                        "advanceSeconds",
                        Routes.body(context, Advance.class).advanceSeconds(),
                        MAX_SECONDS));
        Routes.serve(
                router.post("/hub/liquidations"), 200, context -> liquidate(Routes.body(context, OnAccount.class)));
        Routes.serve(router.post("/usdc"), 200, context -> {
            OnAccount asked = Routes.body(context, OnAccount.class);
            return new Sent(owner.send(Deployment.mint(hub.at().usdc(), walletOf(asked), amount(asked))));
        });
    }

    private Sent set(String function, String field, @Nullable Long value, long max) {
        long given = Routes.required(field, value);
        if (given < 1 || given > max) {
            throw Problem.invalidField(field, "must be from 1 to " + max).exception();
        }
        return new Sent(owner.send(Step.call(hub.at().hub(), function, Abi.uint(given))));
    }

    private Sent liquidate(OnAccount asked) {
        WalletAddress wallet = walletOf(asked);
        Hub.Position position = hub.position(wallet);
        if (!position.debt().exceeds(position.liquidationLimit())) {
            throw Problem.of(
                            409,
                            "not_liquidatable",
                            "The position's health factor is not under 1; lower the price first")
                    .exception();
        }
        Usdc amount = asked.amountCents() == null ? position.debt() : amount(asked);
        return new Sent(owner.send(
                Deployment.mint(hub.at().usdc(), owner.address(), amount),
                Deployment.approve(hub.at().usdc(), hub.at().hub(), amount),
                Step.call(
                        hub.at().hub(), "liquidate(address,uint256)", Abi.address(wallet), Abi.uint(amount.units()))));
    }

    private WalletAddress walletOf(OnAccount asked) {
        Reply line = api.get("/v1/credit-lines/" + Routes.required("accountId", asked.accountId()));
        if (line.status() == 404) {
            throw Problem.invalidField("accountId", "names no account").exception();
        }
        return new WalletAddress(line.expect(200).get("wallet").asText());
    }

    private static Usdc amount(OnAccount asked) {
        return Usdc.ofCents(Routes.cents("amountCents", asked.amountCents()));
    }
}
