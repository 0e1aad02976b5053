package io.swipeline.sandbox.bench;

import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Compares swipes on cards that have no control with swipes on cards that have 20, and a year of purchases. */
record Controlled(Parts parts, Meter meter, Plan plan) {

    private static final int ROUNDS = 3;
    private static final int DAYS = 365;
    private static final long PLENTY = 1_000_000_000;

    private static final List<String> PERIODS = List.of(
            "transaction",
            "hourly",
            "daily",
            "weekly",
            "monthly",
            "minutes_60",
            "hours_24",
            "days_7",
            "days_30",
            "days_365",
            "all_time");

    private record Condition(String type, List<String> exclude) {}

    private record NewList(String scope, String scopeId, String type, List<String> exclude) {}

    private record NewLimit(
            String scope,
            String scopeId,
            String period,
            @Nullable Long amountCents,
            @Nullable Long count,
            List<Condition> conditions) {}

    /** The two take turns, so that whatever else the machine does falls on both. */
    List<String> compare(Sandbox sandbox, List<Card> plain, List<Card> controlled) throws SQLException {
        seed(controlled);
        Instant start = Instant.now();
        Population.awaitErrands(parts);
        Duration counting = Duration.between(start, Instant.now());
        Side without = new Side("no controls", plain);
        Side with = new Side("20 controls", controlled);
        for (int round = 0; round < ROUNDS; round++) {
            without.run(sandbox, meter, plan);
            with.run(sandbox, meter, plan);
        }
        return List.of(
                "Counting %d cards' years ahead took %d s".formatted(controlled.size(), counting.toSeconds()),
                without.summary(),
                with.summary(),
                "p99 with controls is %.2f times that without"
                        .formatted((double) with.micros.getValueAtPercentile(99)
                                / without.micros.getValueAtPercentile(99)));
    }

    private static final class Side {
        private final String name;
        private final List<Card> cards;
        private final Histogram micros = new Histogram(3);
        private Duration cpu = Duration.ZERO;

        Side(String name, List<Card> cards) {
            this.name = name;
            this.cards = cards;
        }

        void run(Sandbox sandbox, Meter meter, Plan plan) {
            meter.touch(cards, plan.rate());
            Duration before = Footprint.of(sandbox).total();
            micros.add(meter.measure(name, cards, plan.rate(), plan.length()).micros());
            cpu = cpu.plus(Footprint.of(sandbox).total().minus(before));
        }

        String summary() {
            return "With %s, in all: p50 %d ms, p99 %d ms, %.2f ms of CPU a swipe"
                    .formatted(
                            name,
                            micros.getValueAtPercentile(50) / 1000,
                            micros.getValueAtPercentile(99) / 1000,
                            cpu.toMillis() / (double) micros.getTotalCount());
        }
    }

    /** The first card gets its controls through the API, and the others get copies. */
    private void seed(List<Card> cards) throws SQLException {
        String account = cards.get(0).account().value();
        String card = parts.api()
                .get("/v1/cards?accountId=" + account)
                .expect(200)
                .at("/data/0/id")
                .asText();
        List<Condition> abroad = List.of(
                new Condition("merchant_country", List.of("FR", "IT", "ES")),
                new Condition("merchant_category", List.of("7995", "6051")));
        for (String period : PERIODS) {
            post("limits", new NewLimit("card", card, period, PLENTY, null, List.of()));
        }
        for (String period : List.of("daily", "days_30", "days_365")) {
            post("limits", new NewLimit("account", account, period, null, PLENTY, abroad));
        }
        Map.of(
                        "merchant_category",
                        "7995",
                        "merchant_country",
                        "KP",
                        "entry_mode",
                        "magnetic_stripe",
                        "transaction_type",
                        "atm_withdrawal",
                        "acquirer_id",
                        "400000",
                        "merchant_id",
                        "1")
                .forEach((type, value) -> post("lists", new NewList("card", card, type, List.of(value))));

        String theirs = cards.stream()
                .map(one -> one.account().value())
                .collect(Collectors.joining(",", "cards k WHERE k.account_id = ANY ('{", "}')"));
        String database = Service.CREDIT_SERVICE.database();
        parts.postgres().query(database, """
                INSERT INTO controls SELECT c.id || substr(k.id, 5), scope, CASE scope WHEN 'card' THEN k.id ELSE k.account_id END,
                    k.customer_id, conditions, period, amount_cents, positive_cents, count, mode, origin, on_card, created_at
                FROM controls c, %1$s AND k.id <> '%2$s';
                INSERT INTO spending (transaction_id, card_id, account_id, customer_id, merchant, at, cents, purchases, asked)
                SELECT 'txn_0' || md5(k.id || day), k.id, k.account_id, k.customer_id, '{"id":"42","country":"US","mcc":"5411","entry_mode":"chip"}',
                    now() - (day + random()) * interval '1 day', 2500, 1, true
                FROM generate_series(%3$d - 1, 0, -1) day, %1$s ORDER BY day DESC""".formatted(theirs, card, DAYS));
        History.comeToRest(parts, database);
        parts.postgres()
                .query(
                        database,
                        "INSERT INTO errands (kind, subject, due_at) VALUES ('count-ahead', 'program', now())");
    }

    private void post(String kind, Record control) {
        parts.api().post("/v1/controls/" + kind, control).expect(201);
    }
}
