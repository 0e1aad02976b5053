package io.swipeline.sandbox.bench;

import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.services.Service;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Runs the cases in turn, and prints each as it ends. */
public final class Bench {
    private static final int FEE_BPS = 50;
    private static final int STEADY_RATE = 200;
    private static final List<Integer> RATES = List.of(50, 200, 350, 500, 700, 1_000, 1_400);
    private static final List<Integer> BASELINE_RATES = List.of(25, 50, 70, 100, 150, 200);
    private static final Duration STEP = Duration.ofSeconds(10);
    private static final Duration TIME_TO_CATCH_UP = Duration.ofMinutes(3);

    private final Sandbox sandbox;
    private final Parts parts;
    private final PrintStream out;
    private final Duration length;
    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final Generator generator;
    private final List<Card> everyone = new ArrayList<>();

    /** {@code length} is that of each steady case. */
    public Bench(Sandbox sandbox, Parts parts, Duration length, PrintStream out) {
        this.sandbox = sandbox;
        this.parts = parts;
        this.length = length;
        this.out = out;
        this.generator = new Generator(vertx, parts.issuer("basic"));
    }

    public void run(int cardholders, Path plot) throws IOException, SQLException {
        out.printf("Seeding %d cardholders for each funding mode, and for the baseline%n", cardholders);
        List<Card> drawFirst = seed(cardholders, 1, FundingMode.DRAW_FIRST);
        List<Card> reserveFirst = seed(cardholders, 1, FundingMode.RESERVE_FIRST);
        List<Card> oneAccount = seed(1, 50, FundingMode.DRAW_FIRST);
        try (Baseline baseline = new Baseline(parts, vertx, cardholders)) {
            out.println(Sample.header());
            measure("warm-up", drawFirst, 50, STEP);
            measure("warm-up", drawFirst, STEADY_RATE, STEP.multipliedBy(2));
            measure("draw-first, one at a time", drawFirst, 2, length);
            Stages steady = new Stages(parts, measure("draw-first", drawFirst, STEADY_RATE, length));
            measure("reserve-first", reserveFirst, STEADY_RATE, length);
            measure("one account, 50 cards", oneAccount, 100, length);
            List<Sample> theirs = climb(
                    BASELINE_RATES,
                    rate -> print("baseline, step", generator.run(baseline.url(), baseline.cards(), rate, STEP)));
            List<Sample> ours = climb(RATES, rate -> measure("draw-first, step", drawFirst, rate, STEP));
            Files.writeString(plot, Plot.of(ours, theirs));

            out.printf("%nThe median draw-first swipe at %d a second:%n", STEADY_RATE);
            steady.lines().forEach(out::println);
            out.printf("Gas per draw: %d, and %d for the baseline%n", steady.gasPerDraw(), baseline.gasPerDraw());
            out.println("Resident: "
                    + Arrays.stream(Service.values()).map(this::resident).collect(Collectors.joining(", ")));
            out.println("The plot is " + plot);
        }
        checkMoney();
        vertx.close();
    }

    private List<Card> seed(int accounts, int cardsEach, FundingMode mode) {
        List<Card> cards = new Population(parts).cards(accounts, cardsEach, mode);
        everyone.addAll(cards);
        return cards;
    }

    /** Each case starts only once the last one's draws, returns and entries are done. */
    private Sample measure(String name, List<Card> cards, int rate, Duration time) {
        Sample sample = print(name, generator.run(parts.baseUrl(), cards, rate, time));
        Waiting.until("the ledger to catch up", TIME_TO_CATCH_UP, () -> {
            Waiting.sleep(Duration.ofSeconds(1));
            return single(
                                    Service.CREDIT_SERVICE,
                                    "SELECT count(*) FROM transactions WHERE figures -> 'target_cents' <> figures -> 'moved_cents'")
                            .equals("0")
                    && single(
                                    Service.CREDIT_SERVICE,
                                    "SELECT count(*) FILTER (WHERE status = 'confirmed') + count(*) FILTER (WHERE status = 'requested') FROM movements")
                            .equals(single(Service.LEDGER_SERVICE, "SELECT count(movement_id) FROM entries"));
        });
        return sample;
    }

    private Sample print(String name, Sample sample) {
        out.println(sample.row(name));
        return sample;
    }

    /** Stops after the first rate that is not sustained. */
    private static List<Sample> climb(List<Integer> rates, IntFunction<Sample> step) {
        List<Sample> samples = new ArrayList<>();
        for (int rate : rates) {
            samples.add(step.apply(rate));
            if (!samples.get(samples.size() - 1).isSustained()) {
                break;
            }
        }
        return samples;
    }

    private void checkMoney() {
        Set<WalletAddress> wallets = everyone.stream().map(Card::wallet).collect(Collectors.toSet());
        Waiting.until(
                "every debt on chain to be what was approved, with its fee",
                TIME_TO_CATCH_UP,
                () -> wallets.stream()
                        .allMatch(wallet -> parts.hub()
                                .owedBy(wallet)
                                .equals(Usdc.centsWithFee(
                                        generator.approvedCents().getOrDefault(wallet, 0L), FEE_BPS))));
        long owed = wallets.stream()
                .mapToLong(wallet -> Usdc.centsWithFee(generator.approvedCents().getOrDefault(wallet, 0L), FEE_BPS)
                        .units())
                .sum();
        Waiting.until(
                "the ledger to show the same",
                TIME_TO_CATCH_UP,
                () -> single(
                                Service.LEDGER_SERVICE,
                                "SELECT -sum(amount_units) FROM balances WHERE asset = 'USDC' AND ledger_account LIKE 'acct%'")
                        .equals(String.valueOf(owed)));
        out.printf(
                "All %d debts on chain are what was approved, to the unit, and the ledger agrees.%n", wallets.size());
    }

    private String resident(Service service) {
        long pid = sandbox.replicas(service).get(0).process().pid().orElseThrow();
        return service.id() + " "
                + Long.parseLong(Commands.run(List.of("ps", "-o", "rss=", "-p", String.valueOf(pid)))
                                .strip())
                        / 1024 + " MB";
    }

    private String single(Service service, String sql) throws SQLException {
        return parts.postgres().query(service.database(), sql).get(0).get(0);
    }
}
