package io.swipeline.sandbox.chain;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.Erc20;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.infrastructure.Anvil;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stand-in credit hub: what it says of a wallet, and the calls that a cardholder makes to it. */
public record Hub(Rpc rpc, Deployment at) {

    public record Position(Usdc capacity, Usdc debt, Usdc remaining, Usdc collateral, Usdc liquidationLimit) {}

    public record Bill(Usdc interest, @Nullable Instant dueDate) {}

    public Position position(WalletAddress wallet) {
        String data =
                Anvil.latest(() -> rpc.call(wallet, at.hub(), Abi.call("getUserData(address)", Abi.address(wallet))));
        return new Position(
                Abi.usdc(data, 0), Abi.usdc(data, 1), Abi.usdc(data, 2), Abi.usdc(data, 3), Abi.usdc(data, 4));
    }

    public Usdc usdcOf(WalletAddress wallet) {
        return Anvil.latest(() -> Erc20.balance(rpc, at.usdc(), wallet));
    }

    /** The debt, less the USDC in a wallet that started with none. */
    public Usdc owedBy(WalletAddress wallet) {
        return position(wallet).debt().minus(usdcOf(wallet));
    }

    public WalletAddress operatorOf(WalletAddress wallet) {
        return Abi.addressAt(rpc.call(wallet, at.hub(), Abi.call("positions(address)", Abi.address(wallet))), 2);
    }

    public Bill bill(WalletAddress wallet) {
        String data = Anvil.latest(() -> rpc.call(wallet, at.hub(), Abi.call("getBill(address)", Abi.address(wallet))));
        long due = Abi.word(data, 1).longValueExact();
        return new Bill(Abi.usdc(data, 0), due == 0 ? null : Instant.ofEpochSecond(due));
    }

    public boolean paysSettlement(WalletAddress wallet) {
        return pays(wallet, at.settlement());
    }

    /** Those that can still be paid. */
    public List<WalletAddress> receiversOf(WalletAddress wallet) {
        String data = rpc.call(wallet, at.operator(), Abi.call("creditReceivers(address)", Abi.address(wallet)));
        return IntStream.range(0, Abi.word(data, 1).intValueExact())
                .mapToObj(index -> Abi.addressAt(data, 2 + index))
                .filter(receiver -> pays(wallet, receiver))
                .toList();
    }

    private boolean pays(WalletAddress wallet, WalletAddress receiver) {
        String call = Abi.call("isCreditReceiver(address,address)", Abi.address(wallet), Abi.address(receiver));
        return Abi.word(rpc.call(wallet, at.operator(), call), 0).signum() != 0;
    }

    /** Mints the collateral, and locks it. */
    public List<Step> mintAndLock(WalletAddress wallet, Usdc amount) {
        return Stream.concat(Stream.of(Deployment.mint(at.usdc(), wallet, amount)), lock(amount).stream())
                .toList();
    }

    public List<Step> lock(Usdc amount) {
        return List.of(
                Deployment.approve(at.usdc(), at.hub(), amount),
                Step.call(at.hub(), "lock(uint128)", Abi.uint(amount.units())));
    }

    public Step unlock(Usdc amount) {
        return Step.call(at.hub(), "unlock(uint128)", Abi.uint(amount.units()));
    }

    public Step draw(WalletAddress wallet, WalletAddress receiver, Usdc amount) {
        return Step.call(
                at.hub(),
                "drawCredit(address,address,uint256)",
                Abi.address(wallet),
                Abi.address(receiver),
                Abi.uint(amount.units()));
    }

    public List<Step> repay(WalletAddress wallet, Usdc amount) {
        return List.of(
                Deployment.approve(at.usdc(), at.hub(), amount),
                Step.call(at.hub(), "repay(address,uint256)", Abi.address(wallet), Abi.uint(amount.units())));
    }

    public List<Step> optIn() {
        return List.of(Step.call(at.hub(), "setOperator(address)", Abi.address(at.operator())), list(at.settlement()));
    }

    public Step list(WalletAddress receiver) {
        return Step.call(at.operator(), "addCreditReceiver(address)", Abi.address(receiver));
    }
}
