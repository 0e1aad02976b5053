package io.swipeline.sandbox.chaos;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.state.Credentials;
import java.io.PrintStream;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.StaticStruct;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.abi.datatypes.generated.Uint64;
import org.web3j.utils.Numeric;

/** One run: a load, a seeded order of faults, a wait until all is at rest, and the checks. */
public final class Chaos {
    private static final Duration FAULT_EVERY = Duration.ofSeconds(15);
    private static final Duration TIME_TO_REST = Duration.ofMinutes(3);
    /** Long enough for a return's grace and the executor's depth, so that money which moves late is seen. */
    private static final Duration SECOND_LOOK = Duration.ofSeconds(6);

    private final Sandbox sandbox;
    private final Parts parts;
    private final PrintStream out;
    private final Model model = new Model();
    private final List<Window> gatewayPauses = new ArrayList<>();
    private final Crowd crowd;
    private final Duration length;

    private record Window(Instant from, Instant to) {}

    /** What each check found wrong, by the check's name. */
    public record Verdicts(Map<String, List<String>> findings) {
        public static final String IN_TIME = "no request was answered after 2 s, pauses of the gateway aside";
        public static final String DEBTS = "every debt on chain is what the issuers' view implies";
        public static final String BOOKS = "the books balance and reconcile";

        public boolean passed() {
            return findings.values().stream().allMatch(List::isEmpty);
        }
    }

    public Chaos(Sandbox sandbox, Parts parts, Duration length, PrintStream out) {
        this.sandbox = sandbox;
        this.parts = parts;
        this.length = length;
        this.out = out;
        this.crowd = Crowd.gather(parts, (int) Math.max(2, length.dividedBy(Duration.ofSeconds(20))));
        // A reorg must not take the cardholders' own collateral with it.
        Waiting.sleep(Duration.ofSeconds(4));
    }

    /** Goes through every kind of fault, in an order given by the seed, before it repeats one. */
    public void run(long seed) throws InterruptedException {
        Random random = new Random(seed);
        Deque<Fault> deck = new ArrayDeque<>();
        long faults = length.dividedBy(FAULT_EVERY);
        Instant start = Instant.now();
        try (Load load = new Load(parts, crowd, model, seed, length)) {
            load.start();
            for (int n = 0; n < faults; n++) {
                if (deck.isEmpty()) {
                    List<Fault> all = Fault.all(sandbox, parts);
                    Collections.shuffle(all, random);
                    deck.addAll(all);
                }
                Waiting.sleep(Duration.between(
                        Instant.now(), start.plus(FAULT_EVERY.multipliedBy(n)).plusSeconds(3)));
                Duration at = Duration.between(start, Instant.now());
                Fault fault = deck.remove();
                out.printf("  %d:%02d  %s%n", at.toMinutes(), at.toSecondsPart(), fault.name());
                inflict(fault, random);
            }
            Waiting.sleep(Duration.between(Instant.now(), start.plus(length)));
            Load.Totals totals = load.finish();
            List<Model.Asked> requests = model.requests();
            out.printf(
                    "%d faults, %d purchases, %d other payments, %d notices. Of %d requests, %d were approved and %d reached no gateway.%n",
                    faults,
                    totals.purchases(),
                    totals.payments(),
                    totals.notices(),
                    requests.size(),
                    requests.stream().filter(Model.Asked::approved).count(),
                    requests.stream().filter(asked -> !asked.answered()).count());
        }
        out.printf(
                "Outside pauses of the gateway, the slowest answer took %d ms.%n",
                model.requests().stream()
                        .filter(asked -> asked.answered() && !metAPausedGateway(asked))
                        .mapToLong(asked -> asked.took().toMillis())
                        .max()
                        .orElse(0));
        awaitRest();
    }

    /** Draws a cardholder's money once more, behind the services' backs, and returns the transaction's hash. */
    public String plantDoubleDraw(long cents) {
        Deployment at = parts.hub().at();
        WalletAddress victim = crowd.wealthy().get(0).wallet();
        Uint256 amount = Abi.uint(Usdc.ofCents(cents).units());
        Wallet.Step draw = at.operatorKind() == OperatorKind.EXCLUSIVE
                ? Wallet.Step.call(
                        at.operator(),
                        "openCreditLine(address,address,uint256)",
                        Abi.address(victim),
                        Abi.address(at.settlement()),
                        amount)
                : Wallet.Step.call(
                        at.operator(),
                        "drawBatch(address,uint256,(bytes32,address,uint256,uint64)[])",
                        Abi.address(at.settlement()),
                        Abi.uint(200_000),
                        new DynamicArray<>(
                                StaticStruct.class,
                                List.of(new StaticStruct(
                                        new Bytes32(Numeric.hexStringToByteArray(Credentials.privateKey())),
                                        Abi.address(victim),
                                        amount,
                                        new Uint64(Long.MAX_VALUE)))));
        return new Wallet(parts.anvil(), parts.credentials().drawWallets().get(0))
                .attempt(draw)
                .get(0)
                .getTransactionHash();
    }

    public Verdicts check() throws SQLException {
        Checker checker = new Checker(parts, crowd, model);
        Map<String, List<String>> findings = new LinkedHashMap<>();
        findings.put(Verdicts.DEBTS, checker.debts());
        findings.put("no request has two stored decisions", checker.doubleDecisions());
        findings.put(Verdicts.IN_TIME, checker.lateAnswers(this::metAPausedGateway));
        findings.put("no account was approved past its limit", checker.limits());
        CashChecker cash = new CashChecker(parts, crowd, model);
        findings.put("every cash account has what its payments imply", cash.balances());
        findings.put("no cash account passed its floor unless the issuer made it", cash.floors());
        findings.put(Verdicts.BOOKS, checker.books());
        findings.put("every committed fact is on its topic", checker.unpublished());
        return new Verdicts(findings);
    }

    private void inflict(Fault fault, Random random) {
        Instant from = Instant.now();
        fault.inflict().accept(random);
        if (fault.name().equals(Fault.PAUSED_GATEWAY)) {
            gatewayPauses.add(new Window(from, Instant.now()));
        }
    }

    private boolean metAPausedGateway(Model.Asked asked) {
        return gatewayPauses.stream()
                .anyMatch(pause -> asked.sentAt().isBefore(pause.to())
                        && asked.sentAt().plus(asked.took()).isAfter(pause.from()));
    }

    /** If rest never comes, the checks say what is wrong. */
    private void awaitRest() {
        Checker checker = new Checker(parts, crowd, model);
        Instant start = Instant.now();
        try {
            Waiting.until("everything to come to rest", TIME_TO_REST, () -> {
                Waiting.sleep(Duration.ofSeconds(1));
                return checker.debts().isEmpty()
                        && new CashChecker(parts, crowd, model).balances().isEmpty()
                        && checker.books().isEmpty()
                        && checker.unpublished().isEmpty();
            });
            out.printf(
                    "At rest %d s after the last notice.%n",
                    Duration.between(start, Instant.now()).toSeconds());
        } catch (SandboxException e) {
            out.println(e.getMessage());
        }
        Waiting.sleep(SECOND_LOOK);
    }
}
