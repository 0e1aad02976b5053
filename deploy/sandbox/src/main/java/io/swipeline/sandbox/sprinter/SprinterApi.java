package io.swipeline.sandbox.sprinter;

import io.swipeline.platform.values.InvalidValueException;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The credit routes of Sprinter's API, answered from the stand-in hub. The action routes return unsigned calls. */
public final class SprinterApi {
    private static final String CHAIN = "eip155:" + Anvil.CHAIN_ID;
    private static final String ACCOUNT = "/credit/accounts/:account";

    private final Hub hub;

    private record Data(Object data) {}

    private record Failure(String error) {}

    private record Info(
            String totalCollateralValue,
            String totalCreditCapacity,
            String remainingCreditCapacity,
            String liquidationLimit,
            String debt,
            String principal,
            String interest,
            String healthFactor,
            String mHealthFactor,
            @Nullable Instant dueDate) {}

    private record Operator(WalletAddress operator, List<WalletAddress> receivers) {}

    private record Call(String chain, String to, String data, String value) {}

    private record Calls(List<Call> calls) {}

    private record CreditHub(WalletAddress creditHubAddress, WalletAddress assetAddress) {}

    private record Collateral(String symbol, String ltv) {}

    private record Chain(Map<String, CreditHub> creditHubs, Map<String, Collateral> collateral) {}

    private SprinterApi(Hub hub) {
        this.hub = hub;
    }

    public static void serve(Vertx vertx, int port, Hub hub) {
        SprinterApi api = new SprinterApi(hub);
        Router router = Router.router(vertx);
        Routes.serve(router.get("/health"), 200, request -> Map.of("status", "ok"));
        Routes.serve(router.get("/credit/protocol"), 200, request -> Map.of("chains", Map.of(CHAIN, api.chain())));
        Routes.serve(
                router.get(ACCOUNT + "/info"), 200, request -> new Data(Map.of("usdc", api.info(account(request)))));
        Routes.serve(router.get(ACCOUNT + "/operator"), 200, request -> new Data(api.operator(account(request))));
        Routes.serve(router.get(ACCOUNT + "/lock"), 200, request -> calls(hub.lock(amount(request))));
        Routes.serve(router.get(ACCOUNT + "/unlock"), 200, request -> calls(List.of(hub.unlock(amount(request)))));
        Routes.serve(
                router.get(ACCOUNT + "/repay"), 200, request -> calls(hub.repay(account(request), amount(request))));
        Routes.serve(router.get(ACCOUNT + "/draw"), 200, api::draw);
        router.route().failureHandler(context -> {
            int status = context.failure() instanceof IllegalArgumentException ? 400 : 500;
            Routes.send(
                    context,
                    status,
                    "application/json",
                    new Failure(String.valueOf(context.failure().getMessage())));
        });
        Routes.listen(vertx, router, port);
    }

    private Chain chain() {
        Deployment at = hub.at();
        return new Chain(
                Map.of("usdc", new CreditHub(at.hub(), at.usdc())),
                Map.of("erc20:" + at.usdc(), new Collateral("USDC", "9000")));
    }

    private Info info(WalletAddress account) {
        Hub.Position position = hub.position(account);
        Usdc debt = position.debt();
        Hub.Bill bill = debt.isPositive() ? hub.bill(account) : new Hub.Bill(Usdc.ZERO, null);
        return new Info(
                tokens(position.collateral()),
                tokens(position.capacity()),
                tokens(position.remaining()),
                tokens(position.liquidationLimit()),
                tokens(debt),
                tokens(debt.minus(bill.interest()).atLeastZero()),
                tokens(bill.interest()),
                ratio(position.capacity(), debt),
                ratio(position.liquidationLimit(), debt),
                bill.dueDate());
    }

    private Operator operator(WalletAddress account) {
        return new Operator(hub.operatorOf(account), hub.receiversOf(account));
    }

    private Calls draw(RoutingContext request) {
        if (amount(request).exceeds(hub.position(account(request)).remaining())) {
            throw new IllegalArgumentException("insufficient collateral to draw credit");
        }
        return calls(List.of(hub.draw(account(request), address(request, "receiver"), amount(request))));
    }

    private static Calls calls(List<Step> steps) {
        return new Calls(steps.stream()
                .map(step -> new Call(CHAIN, step.to(), step.data(), "0"))
                .toList());
    }

    private static WalletAddress account(RoutingContext request) {
        return address(request, "account");
    }

    private static WalletAddress address(RoutingContext request, String name) {
        try {
            return new WalletAddress(request.request().getParam(name, ""));
        } catch (InvalidValueException e) {
            throw new IllegalArgumentException(name + " " + e.getMessage(), e);
        }
    }

    private static Usdc amount(RoutingContext request) {
        String units = request.request().getParam("amount", "");
        if (!units.matches("[0-9]{1,18}")) {
            throw new IllegalArgumentException("amount must be a whole number of base units");
        }
        return new Usdc(Long.parseLong(units));
    }

    private static String tokens(Usdc amount) {
        return amount.tokens().toPlainString();
    }

    private static String ratio(Usdc limit, Usdc debt) {
        return debt.isPositive()
                ? limit.tokens().divide(debt.tokens(), 4, RoundingMode.FLOOR).toPlainString()
                : "Infinity";
    }
}
