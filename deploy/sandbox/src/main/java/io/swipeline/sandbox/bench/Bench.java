package io.swipeline.sandbox.bench;

import io.swipeline.platform.values.FundingMode;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.services.Service;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Runs the cases in turn, and prints each as it ends. */
public final class Bench {

    private static final int CARDS_ON_ONE_ACCOUNT = 50;
    private static final int SOAK_MINUTES = 10;
    private static final Duration IDLE = Duration.ofSeconds(20);

    /** Of the rate. It rises slowly, since the compilers need much of the machine at first. */
    private static final List<Integer> WARM_UP_PERCENTS = List.of(10, 25, 40, 55, 70, 85, 100, 100);

    private final Sandbox sandbox;
    private final Parts parts;
    private final Plan plan;
    private final PrintStream out;
    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final Meter meter;
    private final Cash cash;
    private final List<String> notes = new ArrayList<>();

    public Bench(Sandbox sandbox, Parts parts, Plan plan, PrintStream out) {
        this.sandbox = sandbox;
        this.parts = parts;
        this.plan = plan;
        this.out = out;
        Generator generator = new Generator(vertx, parts.issuer("basic"));
        this.meter = new Meter(parts, generator, out);
        this.cash = new Cash(parts, generator, plan, out);
    }

    public void run() throws IOException, SQLException {
        out.printf("Seeding %d cardholders for each funding mode%n", plan.cardholders());
        Population population = new Population(parts);
        List<Card> drawFirst = population.cards(plan.cardholders(), 1, FundingMode.DRAW_FIRST);
        List<Card> reserveFirst = population.cards(plan.cardholders(), 1, FundingMode.RESERVE_FIRST);
        List<Card> oneAccount = population.cards(1, CARDS_ON_ONE_ACCOUNT, FundingMode.DRAW_FIRST);
        out.println(Sample.header());
        warmUp(Stream.concat(drawFirst.stream(), reserveFirst.stream()).toList());
        for (Case one : new TreeSet<>(plan.cases())) {
            switch (one) {
                case DRAW_FIRST -> drawFirst(drawFirst);
                case RESERVE_FIRST -> meter.steady("reserve-first", reserveFirst, plan.rate(), plan.length());
                case ONE_ACCOUNT ->
                    meter.steady("one account, 50 cards", oneAccount, Math.max(1, plan.rate() / 2), plan.length());
                case CONTROLS ->
                    notes.addAll(new Controlled(parts, meter, plan)
                            .compare(
                                    sandbox,
                                    drawFirst,
                                    population.cards(plan.cardholders(), 1, FundingMode.DRAW_FIRST)));
                case DEBIT -> notes.add(cash.swipes());
                case LEDGER_HISTORY -> notes.addAll(cash.history());
                case BILLS -> notes.addAll(new Bills(parts).measure());
                case SOAK -> soak(drawFirst);
                case CAPACITY -> capacity(drawFirst);
                case HISTORY -> history(drawFirst);
                case FIRST_SWIPE -> firstSwipes(drawFirst.get(0));
                case CARD_LISTS -> notes.addAll(new CardLists(parts).measure());
            }
            notes.forEach(note -> out.println("  " + note));
            notes.clear();
        }
        out.println();
        out.printf(
                "All %d debts on chain are what was approved, to the unit, and the ledger agrees.%n",
                meter.checkDebts());
        vertx.close();
    }

    private void warmUp(List<Card> cards) {
        for (int percent : WARM_UP_PERCENTS) {
            meter.measure(
                    "warm-up",
                    cards,
                    Math.max(1, plan.rate() * percent / 100),
                    plan.warmUp().dividedBy(WARM_UP_PERCENTS.size()));
        }
    }

    private void drawFirst(List<Card> cards) throws SQLException {
        meter.touch(cards, plan.rate());
        Footprint before = Footprint.of(sandbox);
        Sample sample = meter.measure("draw-first", cards, plan.rate(), plan.length());
        Footprint after = Footprint.of(sandbox);
        Stages stages = new Stages(parts, sample);

        notes.add("Where a draw-first swipe's time went at %d a second:".formatted(plan.rate()));
        notes.addAll(stages.lines());
        notes.add("CPU ms per swipe: " + after.millisPer(sample.micros().getTotalCount(), before));
        notes.add("Resident MB: " + after.resident());
        notes.add("Gas per draw: " + stages.gasPerDraw());
    }

    private void soak(List<Card> cards) {
        meter.touch(cards, plan.rate());
        for (int minute = 1; minute <= SOAK_MINUTES; minute++) {
            meter.measure("soak, minute " + minute, cards, plan.rate(), Duration.ofMinutes(1));
            notes.add("Resident MB after minute %d: %s"
                    .formatted(minute, Footprint.of(sandbox).resident()));
        }
        Footprint before = Footprint.of(sandbox);
        Waiting.sleep(IDLE);
        notes.add("CPU ms per idle second: " + Footprint.of(sandbox).millisPer(IDLE.toSeconds(), before));
    }

    private void capacity(List<Card> cards) throws IOException {
        Capacity capacity = new Capacity(meter);
        try (Baseline baseline = new Baseline(parts, vertx, plan.cardholders())) {
            Capacity.Curve theirs = capacity.ofBaseline(baseline);
            Capacity.Curve ours = capacity.ofSwipeline(cards);
            notes.add("Sustained for 60 s: %d a second, and %d for the baseline"
                    .formatted(ours.sustained(), theirs.sustained()));
            notes.add("Gas per draw of the baseline: " + baseline.gasPerDraw());
            if (ours.sustained() > 0) {
                notes.add(capacity.overload(cards, ours.sustained()));
            }
            Files.writeString(plan.plot(), Plot.of(ours.steps(), theirs.steps()));
            notes.add("The plot is " + plan.plot());
        }
    }

    private void history(List<Card> cards) throws SQLException {
        History history = new History(parts, cards);
        for (int thousands : List.of(10, 100)) {
            out.printf("Seeding up to %,d cards and %,d past transactions%n", thousands * 1_000, thousands * 10_000);
            List<Card> all = history.growTo(thousands * 1_000, thousands * 10_000);
            meter.steady("draw-first, %d,000 cards".formatted(thousands), all, plan.rate(), plan.length());
        }
    }

    private void firstSwipes(Card card) {
        for (Service service : List.of(Service.AUTH_GATEWAY, Service.CREDIT_SERVICE, Service.CHAIN_EXECUTOR)) {
            sandbox.replicas(service).get(0).restartGracefully();
            meter.once("first swipe, " + service.id(), card);
        }
    }
}
