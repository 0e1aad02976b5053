package io.swipeline.systemtests;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.state.Credentials;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.web3j.abi.FunctionReturnDecoder;
import org.web3j.abi.datatypes.Bool;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.StaticStruct;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.abi.datatypes.generated.Uint64;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.utils.Numeric;

/** A hub, an operator and a return desk of a test's own, on the shared chain but unknown to the services. */
final class Operated {
    static final long NEVER = Long.MAX_VALUE;
    static final long GAS_EACH = 200_000;

    private static final List<String> ERRORS = List.of(
            "DrawExpired",
            "ReceiverNotListed",
            "HealthFactorTooLow",
            "NotOperator",
            "EnforcedPause",
            "BlockBorrowLimitExceeded",
            "PayerShort",
            "PolicyRefused",
            "WalletShort",
            "ZeroAmount");

    final Wallet admin = wallet();
    final Wallet caller = wallet();
    final Hub hub;
    final Deployment at;

    Operated(long revokeDelaySeconds) {
        WalletAddress usdc = admin.nextContract(0);
        at = new Deployment(
                usdc,
                admin.nextContract(1),
                admin.nextContract(2),
                OperatorKind.CARD,
                admin.nextContract(3),
                address(),
                caller.address());
        hub = new Hub(World.PARTS.anvil().rpc(), at);
        admin.run(
                Step.deploy("Usdc"),
                Step.deploy("CreditHub", Abi.address(usdc)),
                Step.deploy(
                        "CardOperator",
                        Abi.address(at.hub()),
                        Abi.address(usdc),
                        Abi.address(admin.address()),
                        new Uint64(revokeDelaySeconds)),
                Step.deploy("ReturnDesk", Abi.address(at.hub()), Abi.address(usdc)),
                Deployment.mint(usdc, at.hub(), Usdc.ofCents(100_000_000)),
                setCaller(caller.address(), true));
    }

    static Wallet wallet() {
        return new Wallet(World.PARTS.anvil(), Credentials.privateKey()).withGasMoney();
    }

    static WalletAddress address() {
        return new WalletAddress(Credentials.privateKey().substring(0, 42));
    }

    static Bytes32 id(int number) {
        return new Bytes32(Numeric.toBytesPadded(BigInteger.valueOf(number), 32));
    }

    static StaticStruct draw(int id, Wallet borrower, long cents, long expiresAt) {
        return new StaticStruct(
                id(id),
                Abi.address(borrower.address()),
                Abi.uint(Usdc.ofCents(cents).units()),
                new Uint64(expiresAt));
    }

    /** With $1,000 locked, and the settlement address listed. */
    Wallet borrower() {
        Wallet wallet = wallet();
        wallet.run(
                Stream.concat(hub.optIn().stream(), hub.mintAndLock(wallet.address(), Usdc.ofCents(100_000)).stream())
                        .toArray(Step[]::new));
        return wallet;
    }

    Step setCaller(WalletAddress address, boolean allowed) {
        return Step.call(at.operator(), "setCaller(address,bool)", Abi.address(address), new Bool(allowed));
    }

    Step batch(WalletAddress receiver, long gasEach, StaticStruct... draws) {
        return Step.call(
                at.operator(),
                "drawBatch(address,uint256,(bytes32,address,uint256,uint64)[])",
                Abi.address(receiver),
                Abi.uint(gasEach),
                new DynamicArray<>(StaticStruct.class, List.of(draws)));
    }

    /** Sends the draws to the settlement address, and says what became of each. */
    List<String> send(StaticStruct... draws) {
        return outcomes(caller.attempt(batch(at.settlement(), GAS_EACH, draws)).get(0));
    }

    /** "done", "already done", or the name of the error. */
    List<String> outcomes(TransactionReceipt receipt) {
        return receipt.getLogs().stream()
                .filter(log -> Stream.of(at.operator(), at.returnDesk())
                        .anyMatch(ours -> ours.value().equals(log.getAddress())))
                .map(log -> {
                    if (log.getTopics().get(0).equals(Abi.topic("Failed(bytes32,bytes)"))) {
                        String reason = Numeric.toHexString(FunctionReturnDecoder.decodeDynamicBytes(log.getData()));
                        return ERRORS.stream()
                                .filter(name -> reason.equals(Abi.selector(name + "()")))
                                .findAny()
                                .orElse(reason);
                    }
                    return log.getTopics().get(0).equals(Abi.topic("AlreadyDone(bytes32,uint256)"))
                            ? "already done"
                            : "done";
                })
                .toList();
    }

    static boolean reverts(Wallet sender, Step step) {
        return !sender.attempt(step).get(0).isStatusOK();
    }
}
