package io.swipeline.systemtests;

import static io.swipeline.systemtests.Operated.NEVER;
import static io.swipeline.systemtests.Operated.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.Permits;
import io.swipeline.platform.chain.TypedData;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.state.Credentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.web3j.abi.datatypes.Address;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.DynamicBytes;
import org.web3j.abi.datatypes.StaticStruct;
import org.web3j.abi.datatypes.Type;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.utils.Numeric;

/** The policies in docs/delegation.md, as the API encodes them, on an operator of the test's own with a short delay. */
class PoliciesIT {
    private static final int DELAY_SECONDS = 3;
    private static final Borrower ENCODER = Borrower.fresh();
    private static final AtomicInteger IDS = new AtomicInteger();
    private static final String REPAY =
            "repay(uint256,bytes32,address,uint256,(uint256,uint256,uint8,bytes32,bytes32))";

    private final Operated chain = new Operated(DELAY_SECONDS);
    private final Wallet borrower = Operated.wallet();
    private final Map<String, String> keys = new HashMap<>();

    private Wallet party(String name) {
        return new Wallet(World.PARTS.anvil(), keys.computeIfAbsent(name, none -> Credentials.privateKey()))
                .withGasMoney();
    }

    private Step policy(String json) {
        String filled = Pattern.compile("\\$([A-Z]+)")
                .matcher(json)
                .replaceAll(name -> party(name.group(1)).address().value());
        return new Step(
                chain.at.operator().value(),
                ENCODER.calls("policy", filled).expect(200).at("/calls/0/data").asText());
    }

    /** The policy comes before any receiver, so that it binds at once. */
    private void start(String json, String... receivers) {
        borrower.run(Stream.of(
                        Stream.of(policy(json)),
                        chain.hub.optIn().stream(),
                        chain.hub.mintAndLock(borrower.address(), Usdc.ofCents(10_000_000)).stream(),
                        Stream.of(receivers)
                                .map(name -> Step.call(
                                        chain.at.operator(),
                                        "addCreditReceiver(address)",
                                        Abi.address(party(name).address()))))
                .flatMap(steps -> steps)
                .toArray(Step[]::new));
    }

    private static String example(String heading) throws IOException {
        return Files.readString(Path.of("../docs/delegation.md"))
                .replaceAll("(?s).*### " + heading + "\n.*?```json\n(.*?)```.*", "$1");
    }

    private Step drawBy(String member, String receiver, long cents, String... coSigners) {
        int id = IDS.incrementAndGet();
        JsonNode typed = Json.MAPPER.valueToTree(TypedData.of(
                new TypedData.SigningDomain("CardOperator", "1", Anvil.CHAIN_ID, chain.at.operator(), null),
                "Draw(bytes32 id,address borrower,address caller,address receiver,uint256 amount,uint64 expiresAt)",
                Numeric.toHexString(Operated.id(id).getValue()),
                borrower.address(),
                party(member).address(),
                party(receiver).address(),
                Usdc.ofCents(cents),
                NEVER));
        return Step.call(
                chain.at.operator(),
                "drawAsMember(address,(bytes32,address,uint256,uint64),bytes[])",
                Abi.address(party(receiver).address()),
                draw(id, borrower, cents, NEVER),
                new DynamicArray<>(
                        DynamicBytes.class,
                        Stream.of(coSigners)
                                .map(name -> new DynamicBytes(
                                        Numeric.hexStringToByteArray(Wallet.signTypedData(keys.get(name), typed))))
                                .toList()));
    }

    private List<Boolean> attempt(String member, Step... steps) {
        return party(member).attempt(steps).stream()
                .map(TransactionReceipt::isStatusOK)
                .toList();
    }

    private StaticStruct swipe(long cents) {
        return draw(IDS.incrementAndGet(), borrower, cents, NEVER - 1);
    }

    private StaticStruct settlement(long cents) {
        return draw(IDS.incrementAndGet(), borrower, cents, NEVER);
    }

    private String repay(Wallet caller, long cents) {
        Stream<Type<?>> head = Stream.of(
                Abi.uint(400_000),
                Operated.id(IDS.incrementAndGet()),
                Abi.address(borrower.address()),
                Abi.uint(Usdc.ofCents(cents).units()));
        return chain.outcomes(caller.attempt(Step.call(
                                chain.at.operator(),
                                REPAY,
                                Stream.concat(head, Permits.arguments(null).stream())
                                        .toArray(Type<?>[]::new)))
                        .get(0))
                .get(0);
    }

    @SideBySide
    void aFamilyAllowance() throws IOException {
        start(example("A family allowance"), "CHILD");
        Step first = drawBy("CHILD", "CHILD", 5_000);

        assertThat(attempt(
                        "CHILD",
                        drawBy("CHILD", "CHILD", 5_001),
                        first,
                        first,
                        drawBy("CHILD", "CHILD", 5_000),
                        drawBy("CHILD", "CHILD", 5_000),
                        drawBy("CHILD", "CHILD", 5_000),
                        drawBy("CHILD", "CHILD", 1)))
                .containsExactly(false, true, false, true, true, true, false);
        assertThat(attempt("STRANGER", drawBy("STRANGER", "CHILD", 1))).containsExactly(false);
        assertThat(chain.hub.usdcOf(party("CHILD").address())).isEqualTo(Usdc.ofCents(20_000));
        assertThat(chain.send(swipe(30_000))).containsExactly("done");
    }

    @SideBySide
    void anAgentsBudget() throws IOException {
        start(example("An agent's budget"), "VAULT");
        borrower.run(
                Deployment.mint(chain.at.usdc(), borrower.address(), Usdc.ofCents(100)),
                Deployment.approve(chain.at.usdc(), chain.at.operator(), Usdc.ofCents(100)));

        assertThat(attempt(
                        "AGENT",
                        drawBy("AGENT", "AGENT", 1),
                        drawBy("AGENT", "VAULT", 50_000),
                        drawBy("AGENT", "VAULT", 1)))
                .containsExactly(false, true, false);
        assertThat(attempt("KEEPER", drawBy("KEEPER", "VAULT", 1))).containsExactly(false);
        assertThat(List.of(
                        repay(party("AGENT"), 100),
                        repay(chain.caller, 100),
                        repay(party("KEEPER"), 101),
                        repay(party("KEEPER"), 100)))
                .containsExactly("PolicyRefused", "PolicyRefused", "WalletShort", "done");
        assertThat(chain.send(swipe(1), settlement(1))).containsOnly("PolicyRefused");
    }

    @SideBySide
    void aSubscription() throws IOException {
        start(example("A subscription"), "SERVICE", "OTHER");

        assertThat(attempt(
                        "SERVICE",
                        drawBy("SERVICE", "OTHER", 999),
                        drawBy("SERVICE", "SERVICE", 1_000),
                        drawBy("SERVICE", "SERVICE", 999),
                        drawBy("SERVICE", "SERVICE", 1)))
                .containsExactly(false, false, true, false);
    }

    @SideBySide
    void aTeamLine() throws IOException {
        start(example("A team line"), "SUPPLIER");

        assertThat(attempt(
                        "BUYER",
                        drawBy("BUYER", "SUPPLIER", 1_000_000),
                        drawBy("BUYER", "SUPPLIER", 1_000_001, "CFO"),
                        drawBy("BUYER", "SUPPLIER", 1_000_001, "CFO", "CFO"),
                        drawBy("BUYER", "SUPPLIER", 1_000_001, "CFO", "BUYER"),
                        drawBy("BUYER", "SUPPLIER", 3_000_000, "CTO", "CFO")))
                .containsExactly(true, false, false, false, true);
        assertThat(attempt("INTERN", drawBy("INTERN", "SUPPLIER", 100_001), drawBy("INTERN", "SUPPLIER", 100_000)))
                .containsExactly(false, true);
        assertThat(attempt("BUYER", drawBy("BUYER", "SUPPLIER", 900_001), drawBy("BUYER", "SUPPLIER", 900_000)))
                .containsExactly(false, true);
    }

    @SideBySide
    void aNewPolicyRefillsNothingAndARevocationEndsEveryRight() throws IOException {
        String family = example("A family allowance").replace("20000", "5000").replace("604800", "2000000000");
        start(family, "CHILD");
        borrower.run(
                Deployment.mint(chain.at.usdc(), borrower.address(), Usdc.ofCents(100)),
                Deployment.approve(chain.at.usdc(), chain.at.operator(), Usdc.ofCents(100)));
        assertThat(attempt("CHILD", drawBy("CHILD", "CHILD", 4_000))).containsExactly(true);
        borrower.run(policy(family));
        assertThat(attempt("CHILD", drawBy("CHILD", "CHILD", 1_001), drawBy("CHILD", "CHILD", 900)))
                .containsExactly(false, true);

        borrower.run(Step.call(chain.at.operator(), "revoke()"));
        await().until(() -> !Operated.reverts(borrower, Step.call(chain.at.operator(), "finalizeRevoke()")));
        assertThat(repay(chain.caller, 100)).isEqualTo("PolicyRefused");
        borrower.run(chain.hub.list(party("CHILD").address()));
        assertThat(attempt("CHILD", drawBy("CHILD", "CHILD", 1))).containsExactly(false);
    }

    @SideBySide
    void aSettlementGoesOnlyToTheProgramsOwnReceiver() {
        start("{'settlementPerPeriodCents':500,'members':[{'receiver':'$BANK','rights':['draw']}]}", "BANK");

        assertThat(chain.send(settlement(1))).containsExactly("PolicyRefused");
    }

    @SideBySide
    void outsideItsWindowAStolenKeyGetsOnlyTheSettlementAllowance() {
        LocalTime now = LocalTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES);
        start("{'periodSeconds':2000000000,'settlementPerPeriodCents':500,'window':{'from':'%s','to':'%s'}}"
                .formatted(now.plusHours(1), now.minusHours(1)));
        assertThat(chain.send(swipe(1), settlement(501), settlement(300), settlement(200), settlement(1)))
                .containsExactly("PolicyRefused", "PolicyRefused", "done", "done", "PolicyRefused");

        DayOfWeek never = LocalDate.now(ZoneOffset.UTC).getDayOfWeek().plus(3);
        borrower.run(policy("{'settlementPerPeriodCents':0,'window':{'days':['%s']}}".formatted(never)));
        assertThat(chain.send(swipe(1))).containsExactly("PolicyRefused");
        borrower.run(policy("{'settlementPerPeriodCents':0,'window':{'from':'%s','to':'%s'}}"
                .formatted(now.minusHours(1), now.plusHours(1))));
        assertThat(chain.send(swipe(1))).containsExactly("done");
    }

    @SideBySide
    void aCapComesBackWithTheNextPeriodAndARefusedDrawUsesNoneOfIt() {
        start(
                "{'perPeriodCents':20000000,'periodSeconds':2,'settlementPerPeriodCents':0,'members':[{'perPeriodCents':9500000,'rights':['draw']}]}");
        assertThat(chain.send(swipe(9_400_000), swipe(4_000_000), swipe(5_500_001)))
                .containsExactly("HealthFactorTooLow", "done", "PolicyRefused");

        await().until(() -> chain.send(swipe(5_500_001)).equals(List.of("HealthFactorTooLow")));
    }

    @SideBySide
    void tighteningWaitsOutTheDelayAndOnlyFourPoliciesAreEverInForce() {
        Step tight = policy("{'perDrawCents':100,'settlementPerPeriodCents':0}");
        start("{'perDrawCents':1000,'settlementPerPeriodCents':0}");

        assertThat(borrower.attempt(tight, tight, tight, tight))
                .extracting(TransactionReceipt::isStatusOK)
                .containsExactly(true, true, true, false);
        assertThat(chain.send(swipe(1_000), swipe(1_001))).containsExactly("done", "PolicyRefused");
        await().until(() -> chain.send(swipe(101)).equals(List.of("PolicyRefused")));
        assertThat(chain.send(swipe(100))).containsExactly("done");
    }

    @SideBySide
    void aSessionKeyOnOpenZeppelinsAccountDrawsOnlyToListedReceiversUntilItExpires() {
        WalletAddress module = borrower.create(Step.deploy("SessionDraws", Abi.address(chain.at.hub())));
        WalletAddress account = borrower.create(Step.deploy("ModularAccount", Abi.address(borrower.address())));
        UnaryOperator<Step> asAccount = step -> Step.call(
                account,
                "execute(bytes32,bytes)",
                Operated.id(0),
                new DynamicBytes(Numeric.hexStringToByteArray(
                        step.to() + "0".repeat(64) + step.data().substring(2))));
        LongFunction<DynamicBytes> session = until -> new DynamicBytes(Numeric.hexStringToByteArray(Abi.encode(
                Abi.address(party("KEY").address()),
                Abi.uint(until),
                Abi.uint(1_000),
                new DynamicArray<>(Address.class, Abi.address(party("SHOP").address())))));
        Function<String, Step> manage = verb -> Step.call(
                account,
                verb + "Module(uint256,address,bytes)",
                Abi.uint(2),
                Abi.address(module),
                session.apply(NEVER));
        BiFunction<String, Integer, Step> draw = (to, units) -> Step.call(
                module,
                "draw(address,bytes32,address,uint256)",
                Abi.address(account),
                Operated.id(units),
                Abi.address(party(to).address()),
                Abi.uint(units));
        borrower.run(Stream.concat(
                        chain.hub.mintAndLock(account, Usdc.ofCents(100)).stream()
                                .map(asAccount),
                        Stream.of(manage.apply("install")))
                .toArray(Step[]::new));

        assertThat(attempt(
                        "KEY",
                        draw.apply("KEY", 1),
                        draw.apply("SHOP", 400),
                        draw.apply("SHOP", 400),
                        draw.apply("SHOP", 601),
                        asAccount.apply(chain.hub.unlock(new Usdc(1))),
                        draw.apply("SHOP", 599)))
                .containsExactly(false, true, false, false, false, true);
        assertThat(attempt("SHOP", draw.apply("SHOP", 1))).containsExactly(false);
        borrower.run(asAccount.apply(Step.call(
                module, "onInstall(bytes)", session.apply(Instant.now().getEpochSecond() - 60))));
        assertThat(attempt("KEY", draw.apply("SHOP", 2))).containsExactly(false);
        borrower.run(
                asAccount.apply(Step.call(module, "onInstall(bytes)", session.apply(NEVER))),
                manage.apply("uninstall"));
        assertThat(attempt("KEY", draw.apply("SHOP", 2))).containsExactly(false);
        assertThat(chain.hub.usdcOf(party("SHOP").address())).isEqualTo(new Usdc(999));
    }
}
