package io.swipeline.sandbox.chain;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.state.Credentials;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.web3j.abi.datatypes.Bool;
import org.web3j.abi.datatypes.generated.Uint64;

/** Where everything is on the local chain. */
public record Deployment(
        WalletAddress usdc,
        WalletAddress hub,
        WalletAddress operator,
        OperatorKind operatorKind,
        WalletAddress returnDesk,
        WalletAddress settlement,
        WalletAddress treasury) {

    private static final Usdc LIQUIDITY = Usdc.ofCents(Money.MAX_CENTS * 10);
    private static final Duration REVOKE_DELAY = Duration.ofDays(7);

    /** Deploys the contracts, funds the hub and the treasury, and lets the draw keys call the operator. */
    public static Deployment create(Anvil anvil, Credentials keys, OperatorKind kind) {
        Wallet admin = new Wallet(anvil, keys.adminWallet()).withGasMoney();
        Wallet treasury = new Wallet(anvil, keys.treasuryWallet()).withGasMoney();
        WalletAddress usdc = admin.nextContract(0);
        WalletAddress hub = admin.nextContract(1);
        WalletAddress operator = admin.nextContract(2);
        WalletAddress desk = admin.nextContract(3);
        List<WalletAddress> callers = keys.drawWallets().stream()
                .map(key -> new Wallet(anvil, key).withGasMoney().address())
                .toList();
        Uint64 delay = new Uint64(REVOKE_DELAY.toSeconds());
        List<Step> steps = new ArrayList<>(List.of(
                Step.deploy("Usdc"),
                Step.deploy("CreditHub", Abi.address(usdc)),
                kind == OperatorKind.CARD
                        ? Step.deploy(
                                "CardOperator",
                                Abi.address(hub),
                                Abi.address(usdc),
                                Abi.address(admin.address()),
                                delay)
                        : Step.deploy("ExclusiveOperator", Abi.address(hub), Abi.address(callers.get(0)), delay),
                Step.deploy("ReturnDesk", Abi.address(hub), Abi.address(usdc)),
                mint(usdc, hub, LIQUIDITY),
                mint(usdc, treasury.address(), LIQUIDITY)));
        if (kind == OperatorKind.CARD) {
            callers.forEach(caller ->
                    steps.add(Step.call(operator, "setCaller(address,bool)", Abi.address(caller), new Bool(true))));
        }
        admin.run(steps.toArray(Step[]::new));
        treasury.run(approve(usdc, desk, new Usdc(Long.MAX_VALUE)));
        WalletAddress settlement = new Wallet(anvil, keys.settlementWallet()).address();
        return new Deployment(usdc, hub, operator, kind, desk, settlement, treasury.address());
    }

    public static Step mint(WalletAddress usdc, WalletAddress to, Usdc amount) {
        return Step.call(usdc, "mint(address,uint256)", Abi.address(to), Abi.uint(amount.units()));
    }

    public static Step approve(WalletAddress usdc, WalletAddress spender, Usdc amount) {
        return Step.call(usdc, "approve(address,uint256)", Abi.address(spender), Abi.uint(amount.units()));
    }
}
