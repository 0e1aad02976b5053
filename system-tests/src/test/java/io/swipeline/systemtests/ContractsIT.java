package io.swipeline.systemtests;

import static io.swipeline.systemtests.Operated.NEVER;
import static io.swipeline.systemtests.Operated.draw;
import static io.swipeline.systemtests.Operated.reverts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.chain.Wallet.Step;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.web3j.abi.datatypes.Bool;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.StaticStruct;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/** Each guarantee of CardOperator and ReturnDesk, on a real EVM. */
class ContractsIT {
    private static final int REVOKE_DELAY_SECONDS = 3;

    private final Operated chain = new Operated(REVOKE_DELAY_SECONDS);
    private final Deployment at = chain.at;
    private final Wallet borrower = chain.borrower();

    private Usdc settled() {
        return chain.hub.usdcOf(at.settlement());
    }

    @SideBySide
    void oneFailingDrawDoesNotFailTheRest() {
        assertThat(chain.send(
                        draw(1, borrower, 100, NEVER),
                        draw(2, borrower, 95_000, NEVER),
                        draw(3, Operated.wallet(), 100, NEVER),
                        draw(4, borrower, 100, 1),
                        draw(5, borrower, 0, NEVER),
                        draw(6, borrower, 200, NEVER)))
                .containsExactly(
                        "done", "HealthFactorTooLow", "ReceiverNotListed", "DrawExpired", "ZeroAmount", "done");
        assertThat(settled()).isEqualTo(Usdc.ofCents(300));
    }

    @SideBySide
    void anIdWorksOnceAndAFailureDoesNotUseItUp() {
        assertThat(chain.send(
                        draw(1, borrower, 95_000, NEVER), draw(1, borrower, 100, NEVER), draw(1, borrower, 100, NEVER)))
                .containsExactly("HealthFactorTooLow", "done", "already done");
        assertThat(chain.send(draw(1, borrower, 500, NEVER), draw(1, borrower, 100, 1)))
                .containsOnly("already done");
        assertThat(settled()).isEqualTo(Usdc.ofCents(100));
    }

    @SideBySide
    void onlyACallerDrawsAndOnlyTheOwnerNamesCallers() {
        Wallet stranger = Operated.wallet();
        Step batch = chain.batch(at.settlement(), Operated.GAS_EACH, draw(1, borrower, 100, NEVER));
        assertThat(reverts(stranger, batch)).isTrue();
        assertThat(reverts(chain.admin, batch)).isTrue();
        assertThat(reverts(
                        chain.caller,
                        Step.call(
                                at.operator(),
                                "drawUnderPolicy(address,(bytes32,address,uint256,uint64))",
                                Abi.address(stranger.address()),
                                draw(1, borrower, 100, NEVER))))
                .isTrue();
        assertThat(reverts(chain.caller, chain.setCaller(stranger.address(), true)))
                .isTrue();

        chain.admin.run(chain.setCaller(chain.caller.address(), false));
        assertThat(reverts(chain.caller, batch)).isTrue();
    }

    @SideBySide
    void aCallerCannotDrawToItselfOrListAReceiverForABorrower() {
        WalletAddress own = chain.caller.address();
        chain.caller.run(Step.call(at.operator(), "addCreditReceiver(address)", Abi.address(own)));
        assertThat(chain.outcomes(chain.caller
                        .attempt(chain.batch(own, Operated.GAS_EACH, draw(1, borrower, 100, NEVER)))
                        .get(0)))
                .containsExactly("ReceiverNotListed");
    }

    @SideBySide
    void itHasNoFunctionThatCouldReachCollateral() throws IOException {
        try (InputStream abi = Wallet.class.getResourceAsStream("/contracts/CardOperator.abi")) {
            assertThat(Json.MAPPER
                            .readTree(abi)
                            .valueStream()
                            .filter(member ->
                                    member.path("stateMutability").asText().endsWith("payable"))
                            .map(member -> member.path("name")
                                    .asText(member.get("type").asText())))
                    .containsExactlyInAnyOrder(
                            "constructor",
                            "drawBatch",
                            "drawAsMember",
                            "drawUnderPolicy",
                            "repay",
                            "collect",
                            "setPolicy",
                            "setCaller",
                            "addCreditReceiver",
                            "removeCreditReceiver",
                            "revoke",
                            "finalizeRevoke",
                            "transferOwnership",
                            "acceptOwnership",
                            "renounceOwnership");
        }
        assertThat(chain.send(draw(1, borrower, 89_000, NEVER))).containsExactly("done");
        assertThat(chain.hub.position(borrower.address()).collateral()).isEqualTo(Usdc.ofCents(100_000));
    }

    @SideBySide
    void aBatchShortOfGasRevertsWholeAndBlamesNoDraw() {
        assertThat(reverts(chain.caller, chain.batch(at.settlement(), 10_000_000, draw(1, borrower, 100, NEVER))))
                .isTrue();
        assertThat(chain.outcomes(chain.caller
                        .attempt(chain.batch(at.settlement(), 1_000, draw(1, borrower, 100, NEVER)))
                        .get(0)))
                .containsExactly("0x");
        assertThat(chain.send(draw(1, borrower, 100, NEVER))).containsExactly("done");
    }

    @SideBySide
    void aRevocationWaitsOutItsDelayAndThenEndsEverything() {
        Step finalize = Step.call(at.operator(), "finalizeRevoke()");
        Step leave = Step.call(at.hub(), "setOperator(address)", Abi.address(Operated.address()));
        Step relist = Step.call(at.operator(), "addCreditReceiver(address)", Abi.address(at.settlement()));
        assertThat(borrower.attempt(Step.call(at.operator(), "revoke()"), finalize, leave, relist))
                .extracting(TransactionReceipt::isStatusOK)
                .containsExactly(true, false, false, false);

        await().until(() -> !chain.hub.paysSettlement(borrower.address()));
        assertThat(chain.send(draw(1, borrower, 100, NEVER))).containsExactly("ReceiverNotListed");
        borrower.run(leave, finalize, relist);
        assertThat(chain.send(draw(1, borrower, 100, NEVER))).containsExactly("NotOperator");
    }

    @SideBySide
    void untilTheDelayHasPassedAPurchaseCanStillBeDrawn() {
        Operated patient = new Operated(Duration.ofDays(7).toSeconds());
        Wallet leaving = patient.borrower();
        leaving.run(
                Step.call(patient.at.operator(), "removeCreditReceiver(address)", Abi.address(patient.at.settlement())),
                Step.call(patient.at.operator(), "revoke()"));
        assertThat(patient.send(draw(1, leaving, 100, NEVER))).containsExactly("done");
    }

    @SideBySide
    void aRemovedReceiverIsRefusedAfterTheDelay() {
        borrower.run(Step.call(at.operator(), "removeCreditReceiver(address)", Abi.address(at.settlement())));
        await().until(() -> !chain.hub.paysSettlement(borrower.address()));
        assertThat(chain.send(draw(1, borrower, 100, NEVER))).containsExactly("ReceiverNotListed");
    }

    @SideBySide
    void theHubsOwnLimitsComeThroughByName() {
        chain.admin.run(Step.call(
                at.hub(),
                "setBlockBorrowLimit(uint80)",
                Abi.uint(Usdc.ofCents(150).units())));
        assertThat(chain.send(draw(1, borrower, 100, NEVER), draw(2, borrower, 100, NEVER)))
                .containsExactly("done", "BlockBorrowLimitExceeded");
        chain.admin.run(Step.call(at.hub(), "setPrice(uint32)", Abi.uint(10)));
        assertThat(chain.send(draw(2, borrower, 100, NEVER))).containsExactly("HealthFactorTooLow");
        chain.admin.run(Step.call(at.hub(), "setPaused(bool)", new Bool(true)));
        assertThat(chain.send(draw(2, borrower, 100, NEVER))).containsExactly("EnforcedPause");
    }

    @SideBySide
    void aReturnHappensOnceAndSpendsOnlyItsCallersMoney() {
        chain.send(draw(1, borrower, 1_000, NEVER));
        Wallet treasury = chain.caller;
        treasury.run(
                Deployment.mint(at.usdc(), treasury.address(), Usdc.ofCents(5_000)),
                Deployment.approve(at.usdc(), at.returnDesk(), Usdc.ofCents(5_000)));
        StaticStruct refund = new StaticStruct(
                Operated.id(7),
                Abi.address(borrower.address()),
                Abi.uint(Usdc.ofCents(1_500).units()));
        Step twice = Step.call(
                at.returnDesk(),
                "returnBatch(uint256,(bytes32,address,uint256)[])",
                Abi.uint(Operated.GAS_EACH),
                new DynamicArray<>(StaticStruct.class, List.of(refund, refund)));
        Step theft = Step.call(
                at.returnDesk(),
                "pay(address,address,uint256)",
                Abi.address(treasury.address()),
                Abi.address(borrower.address()),
                Abi.uint(1));

        assertThat(chain.outcomes(borrower.attempt(twice).get(0))).containsOnly("PayerShort");
        assertThat(reverts(borrower, theft)).isTrue();
        assertThat(chain.outcomes(treasury.attempt(twice).get(0))).containsExactly("done", "already done");
        assertThat(chain.hub.position(borrower.address()).debt()).isEqualTo(Usdc.ZERO);
        assertThat(chain.hub.usdcOf(borrower.address())).isEqualTo(Usdc.ofCents(495));
        assertThat(chain.hub.usdcOf(at.returnDesk())).isEqualTo(Usdc.ZERO);
    }

    /** Three parties send random calls at once, so the chain decides their order. Its logs are then replayed. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void noSequenceOfCallsPaysAnUnlistedReceiverOrUsesAnIdTwice(long seed) {
        Random random = new Random(seed);
        Operated brisk = new Operated(0);
        List<Wallet> borrowers = List.of(brisk.borrower(), brisk.borrower());
        List<Wallet> parties = List.of(brisk.caller, borrowers.get(0), borrowers.get(1));
        List<WalletAddress> receivers = List.of(brisk.at.settlement(), Operated.address(), brisk.caller.address());
        for (int round = 0; round < 10; round++) {
            Queue<Runnable> turns = new ConcurrentLinkedQueue<>();
            for (Wallet party : parties) {
                Step[] steps = Stream.generate(
                                () -> anyCall(random, brisk, party == brisk.caller, borrowers, receivers))
                        .limit(4)
                        .toArray(Step[]::new);
                turns.add(() -> party.attempt(steps));
            }
            Together.run(parties.size(), () -> {
                turns.remove().run();
                return true;
            });
        }

        OperatorLog log = OperatorLog.replay(brisk);
        assertThat(log.ids()).isNotEmpty().doesNotHaveDuplicates();
        assertThat(log.paidWhileUnlisted()).isEmpty();
        receivers.forEach(receiver ->
                assertThat(brisk.hub.usdcOf(receiver)).isEqualTo(log.paid().getOrDefault(receiver, Usdc.ZERO)));
        borrowers.forEach(one ->
                assertThat(brisk.hub.position(one.address()).collateral()).isEqualTo(Usdc.ofCents(100_000)));
    }

    private static Step anyCall(
            Random random, Operated on, boolean mostlyDraws, List<Wallet> borrowers, List<WalletAddress> receivers) {
        WalletAddress receiver = receivers.get(random.nextInt(receivers.size()));
        WalletAddress operator = on.at.operator();
        return switch (mostlyDraws && random.nextInt(8) > 0 ? -1 : random.nextInt(12)) {
            case 0, 1, 2, 3 -> Step.call(operator, "addCreditReceiver(address)", Abi.address(receiver));
            case 4, 5, 6 -> Step.call(operator, "removeCreditReceiver(address)", Abi.address(receiver));
            case 7 -> Step.call(operator, "revoke()");
            case 8, 9 -> Step.call(operator, "finalizeRevoke()");
            case 10 -> on.setCaller(borrowers.get(0).address(), true);
            default ->
                on.batch(
                        receiver,
                        Operated.GAS_EACH,
                        Stream.generate(() -> draw(
                                        random.nextInt(60),
                                        borrowers.get(random.nextInt(2)),
                                        1 + random.nextInt(500),
                                        NEVER))
                                .limit(3)
                                .toArray(StaticStruct[]::new));
        };
    }
}
